import { type AgentError, type Call, type ErrorCode, reply } from "@shalejs/core";
import { eventReader } from "@shalejs/transport-http";
import {
  callHeaders,
  type Fields,
  httpFailure,
  isFields,
  parseJson,
  serializeFrame,
  unreadable,
} from "@shalejs/wire";
import type { Outbound } from "../../outbound.ts";
import { CODE, type RpcError, readRpcError } from "../../rpc-error.ts";

const MEANINGS: ReadonlyMap<unknown, ErrorCode> = new Map([
  [CODE.parse, "invalid_input"],
  [CODE.request, "invalid_input"],
  [CODE.params, "invalid_input"],
  [CODE.method, "not_found"],
]);

export function failureOf(error: unknown): AgentError {
  const sent = (isFields(error) ? error : { message: error }) as unknown as RpcError;
  return readRpcError(sent, MEANINGS.get(sent.code) ?? "failed");
}

/** Posts one message, passes notifications on to the call, and gives the answer if there is one. */
export async function exchange(server: Outbound, body: object, call: Call): Promise<unknown> {
  const listens = call.watches("chunks") || call.watches("progress");
  const response = await server.fetch(server.url, {
    method: "POST",
    headers: {
      ...callHeaders(call),
      "content-type": "application/json",
      accept: listens ? "text/event-stream, application/json" : "application/json",
    },
    body: serializeFrame(body, server.settings.maxMessageBytes).text,
    signal: call.signal,
  });
  const streamed =
    response.ok && response.headers.get("content-type")?.startsWith("text/event-stream");
  return streamed ? readEvents(server, response, call) : readWhole(server, response);
}

async function readWhole({ url }: Outbound, response: Response): Promise<unknown> {
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (response.ok) return bytes.length === 0 ? undefined : readable(url, () => parseJson(bytes));

  const byStatus = httpFailure(url, response.status, Object.fromEntries(response.headers), bytes);
  const error = errorIn(bytes);
  throw error ? readRpcError(error, MEANINGS.get(error.code) ?? byStatus.code) : byStatus;
}

async function readEvents(server: Outbound, response: Response, call: Call): Promise<unknown> {
  const events: unknown[] = [];
  const feed = eventReader(server.settings.maxMessageBytes, (data) => events.push(parseJson(data)));
  let answer: unknown;
  for await (const chunk of response.body ?? []) {
    readable(server.url, () => feed(chunk));
    for (const event of events.splice(0)) {
      if (isFields(event) && "method" in event) await deliver(event, call);
      else answer = event;
    }
  }
  return answer;
}

async function deliver({ method, params }: Fields, call: Call): Promise<void> {
  if (!isFields(params)) return;
  const { progress, content, metadata } = params;
  if (method === "notifications/progress") call.progress(isFields(progress) ? progress : params);
  if (method === "notifications/chunk") {
    await call.emit(reply(content, { metadata: isFields(metadata) ? metadata : undefined }));
  }
}

function readable<T>(url: URL, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw unreadable(url, cause);
  }
}

/** A refusal may as well be some proxy's page. */
function errorIn(bytes: Uint8Array): RpcError | undefined {
  try {
    const { jsonrpc, error } = parseJson(bytes) as Fields;
    return jsonrpc && isFields(error) ? (error as unknown as RpcError) : undefined;
  } catch {
    return undefined;
  }
}
