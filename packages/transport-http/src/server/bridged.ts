import type { AgentError } from "@shalejs/core";
import { decodeValue } from "@shalejs/core/toolkit";
import { type BridgeRoute, callerLeft, type Host, httpStatusOf, type Visit } from "@shalejs/wire";
import type { HttpExchange, ResponseHeaders } from "./exchange.ts";
import { JSON_HEADERS, STREAM_HEADERS } from "./responder.ts";

const WITH_BODY = new Set(["POST", "PUT", "PATCH"]);
/** How many levels a protocol's own envelope may add to `maxDepth`. */
const ENVELOPE_DEPTH = 16;
/** These describe the body as it was sent. A bridge gets it decompressed and parsed. */
const SPENT_HEADERS = new Set(["content-length", "content-encoding", "transfer-encoding"]);

/** Answers one request for a bridge's route. It never rejects. */
export async function answerBridged(
  host: Host,
  basePath: string,
  route: BridgeRoute,
  exchange: HttpExchange,
  cors: ResponseHeaders | undefined,
): Promise<void> {
  const { headers } = exchange;
  let visit: Visit | undefined;
  try {
    const open = typeof route.open === "object" ? route.open.includes(exchange.method) : route.open;
    // Before the body is read, so that a stranger cannot make the server hold one.
    const principal = open ? undefined : await host.authenticate(headers);
    const body = await readBody(exchange, host.settings.maxDepth);
    visit = host.visit({ principal, headers, body, baseUrl: exchange.root() + basePath });
    exchange.onAbort(() => visit?.end(callerLeft()));

    const response = await route.handle(requestOf(exchange, visit), visit);
    const own = Object.fromEntries(response.headers);
    // HTTP/2 and HTTP/3 forbid these, and SDKs set them on every stream.
    for (const name of ["connection", "keep-alive", "transfer-encoding"]) delete own[name];
    if (response.body && own["content-type"]?.startsWith("text/event-stream")) {
      exchange.begin({ ...cors, ...own, ...STREAM_HEADERS });
      await pour(response.body, exchange, visit);
    } else exchange.send(response.status, { ...cors, ...own }, await response.text());
  } catch (thrown) {
    const error = (visit ?? host).report(thrown);
    const { status, headers } = httpStatusOf(error);
    const body = JSON.stringify((route.refusal ?? plainRefusal)(error));
    exchange.send(status, { ...JSON_HEADERS, ...cors, ...headers }, body);
  } finally {
    visit?.end();
  }
}

async function readBody(exchange: HttpExchange, maxDepth: number): Promise<unknown> {
  if (!WITH_BODY.has(exchange.method) || exchange.headers["content-length"] === "0") return;
  const json = await exchange.readJson();
  // An SDK would walk it with no limit of its own.
  return decodeValue({ json }, { name: "request", maxDepth: maxDepth + ENVELOPE_DEPTH });
}

function requestOf(exchange: HttpExchange, { body, signal }: Visit): Request {
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(exchange.headers)) {
    if (name.startsWith(":") || SPENT_HEADERS.has(name)) continue;
    for (const value of [values].flat()) headers.append(name, value);
  }
  // Written out again only if the bridge reads it, and does not take `context.body`.
  const pull = (controller: ReadableStreamDefaultController) => {
    controller.enqueue(Buffer.from(JSON.stringify(body)));
    controller.close();
  };
  return new Request(exchange.root() + exchange.target, {
    method: exchange.method,
    headers,
    signal,
    body: body === undefined ? null : new ReadableStream({ pull }, { highWaterMark: 0 }),
    duplex: "half",
  });
}

/** Sends events as fast as the client takes them, until they end or the visit does. */
async function pour(
  events: ReadableStream<Uint8Array>,
  exchange: HttpExchange,
  visit: Visit,
): Promise<void> {
  const reader = events.getReader();
  const decoder = new TextDecoder();
  const stop = () => reader.cancel(visit.signal.reason).catch(() => {});
  let [behind, midEvent] = [false, false];
  const write = async (text: string) => {
    [behind, midEvent] = [true, !text.endsWith("\n\n")];
    await exchange.write(text);
    behind = false;
  };
  // A comment now and then keeps proxies from taking a quiet stream for a dead one.
  const beat = () => behind || midEvent || write(":\n\n");
  const keepAlive = setInterval(beat, visit.settings.keepAliveMs).unref();
  visit.signal.addEventListener("abort", stop);
  if (visit.signal.aborted) stop();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      await write(decoder.decode(next.value, { stream: true }));
    }
  } catch (thrown) {
    visit.end(visit.report(thrown));
  } finally {
    clearInterval(keepAlive);
    exchange.end();
  }
}

function plainRefusal({ code, message, retryable, retryAfterMs }: AgentError): object {
  return { error: { code, message, retryable, retryAfterMs } };
}
