import { type Fields, isFields } from "@shalejs/wire";
import { eventStream } from "../../event-stream.ts";
import { VERSION, VERSION_HEADER } from "../protocol.ts";
import type { Asker } from "./claim.ts";
import { requestHandler } from "./handler.ts";
import { badParams, ProtocolError, refusal } from "./refusal.ts";
import type { ServerSdk } from "./sdk.ts";
import type { Tasks } from "./tasks.ts";

/** Answers one request of the JSON-RPC binding. A failure that the protocol does not name is thrown. */
export async function answer(
  sdk: ServerSdk,
  tasks: Tasks,
  asker: Asker,
  request: Request,
): Promise<Response> {
  const { context } = asker;
  const id = (isFields(context.body) ? context.body.id : undefined) ?? null;
  const named = ({ kind, message }: ProtocolError) => {
    const error = sdk.errors.toJsonRpcError(new sdk.errors[kind](message));
    return { jsonrpc: "2.0", id, error };
  };

  try {
    checkVersion(request);
    const result = await dispatch(sdk, tasks, asker);
    if (!(Symbol.asyncIterator in result)) return Response.json(result);
    // Until there is an event, a failure can still have a status of its own.
    const first = await result.next();
    return eventStream(async (send) => {
      try {
        await send(first.value);
        for await (const event of result) await send(event);
      } catch (thrown) {
        const known = thrown instanceof ProtocolError;
        await send(known ? named(thrown) : refusal(context.report(thrown), id));
      }
    });
  } catch (thrown) {
    if (thrown instanceof ProtocolError) return Response.json(named(thrown));
    throw thrown;
  }
}

async function dispatch(sdk: ServerSdk, tasks: Tasks, asker: Asker) {
  const { JsonRpcTransportHandler, ServerCallContext } = sdk.server;
  const { body } = asker.context;
  const failures: unknown[] = [];
  const handler = requestHandler(sdk, tasks, asker, (thrown) => failures.push(thrown));
  // The SDK would parse a body that is a string a second time, past the limit on depth.
  const sent: Fields = isFields(body) ? { params: {}, ...body } : {};
  const result = await new JsonRpcTransportHandler(handler).handle(sent, new ServerCallContext());
  if (failures.length > 0) throw failures[0];
  const { code } = Object("error" in result ? result.error : undefined);
  // No method has failed, so it was the SDK's reading of the params.
  if (code === sdk.errors.A2A_ERROR_CODE.INTERNAL_ERROR) {
    throw badParams("The params do not have the shape that this method takes.");
  }
  return result;
}

function checkVersion({ headers, url }: Request): void {
  const version = headers.get(VERSION_HEADER) || new URL(url).searchParams.get("A2A-Version");
  if (version === VERSION || version?.startsWith(`${VERSION}.`)) return;
  const asked = version ? JSON.stringify(version.slice(0, 20)) : "0.3, since it names none";
  const problem = `The request is for A2A ${asked}. Send the header "A2A-Version: ${VERSION}".`;
  throw new ProtocolError("VersionNotSupportedError", problem);
}
