import type * as Sdk from "@modelcontextprotocol/client";
import { AgentError } from "@shalejs/core";
import { after } from "@shalejs/core/toolkit";
import { httpFailure } from "@shalejs/wire";
import type { Outbound } from "../../outbound.ts";
import { CODE, writeRpcError } from "../../rpc-error.ts";

const BROKEN = writeRpcError(
  CODE.execution,
  new AgentError(
    "unavailable",
    "The MCP server's stream ended with no result, or held a message over maxMessageBytes.",
  ),
);

/** These say nothing of the protocol. The SDK would drop their `Retry-After`, or begin OAuth. */
const REFUSALS = [401, 403, 429, 503];
/** How long closing waits for the server to end its session. */
const GOODBYE_MS = 2000;

/** The SDK's transport, except that it leaves no request waiting and no session behind. */
export function httpTransport(sdk: typeof Sdk, server: Outbound): Sdk.Transport {
  const transport = new sdk.StreamableHTTPClientTransport(server.url, { fetch: refusing(server) });
  endRequests(transport);
  const drop = transport.close.bind(transport);
  let closing: Promise<void> | undefined;
  transport.close = () => {
    closing ??= new Promise<void>((done) => {
      const stop = after(GOODBYE_MS, done);
      // A server that is not told forgets the session in its own time.
      transport
        .terminateSession()
        .finally(stop)
        .then(done, () => done());
    }).then(drop);
    return closing;
  };
  return transport;
}

function refusing({ url, fetch }: Outbound): Outbound["fetch"] {
  return async (target, init) => {
    const response = await fetch(target, init);
    if (!REFUSALS.includes(response.status)) return response;
    await response.body?.cancel();
    throw httpFailure(url, response.status, Object.fromEntries(response.headers), new Uint8Array());
  };
}

/**
 * Fails a request whose stream ends with no result, and ends the stream of one that is cancelled.
 * The SDK would wait on for the first, and before the revision of 2026 it keeps the second open.
 */
function endRequests(transport: Sdk.Transport): void {
  const unanswered = new Map<unknown, AbortController>();
  // A client calls the listener that it finds here, and then its own.
  transport.onmessage = (received) => {
    if (!("method" in received)) unanswered.delete(received.id);
  };

  const send = transport.send.bind(transport);
  transport.send = async (sent, options) => {
    if (!("method" in sent)) return send(sent, options);
    if (!("id" in sent)) {
      const id = sent.method === "notifications/cancelled" ? sent.params?.requestId : undefined;
      unanswered.get(id)?.abort();
      unanswered.delete(id);
      return send(sent, options);
    }

    const { id } = sent;
    const stop = new AbortController();
    // From the revision of 2026 the client has a signal of its own, and sends no notification.
    if (!options?.requestSignal) unanswered.set(id, stop);
    // The client drops this answer if the request has had its own.
    const onRequestStreamEnd = () => transport.onmessage?.({ jsonrpc: "2.0", id, error: BROKEN });
    try {
      await send(sent, {
        ...options,
        requestSignal: options?.requestSignal ?? stop.signal,
        onRequestStreamEnd: options?.onRequestStreamEnd ?? onRequestStreamEnd,
      });
    } catch (thrown) {
      unanswered.delete(id);
      throw thrown;
    }
  };
}
