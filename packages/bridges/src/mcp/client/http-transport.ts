import type * as Sdk from "@modelcontextprotocol/client";
import { AgentError } from "@shalejs/core";
import type { Outbound } from "../../outbound.ts";
import { CODE, writeRpcError } from "../../rpc-error.ts";

const BROKEN = writeRpcError(
  CODE.execution,
  new AgentError(
    "unavailable",
    "The MCP server's stream ended with no result, or held a message over maxMessageBytes.",
  ),
);

/** The SDK's transport, except that a request fails when its stream does. The SDK would wait on. */
export function httpTransport(sdk: typeof Sdk, { url, fetch }: Outbound): Sdk.Transport {
  const transport: Sdk.Transport = new sdk.StreamableHTTPClientTransport(url, { fetch });
  const send = transport.send.bind(transport);
  transport.send = (sent, options) => {
    if (!("method" in sent && "id" in sent)) return send(sent, options);
    // The client drops this answer if the request has had its own.
    const onRequestStreamEnd = () =>
      transport.onmessage?.({ jsonrpc: "2.0", id: sent.id, error: BROKEN });
    return send(sent, {
      ...options,
      onRequestStreamEnd: options?.onRequestStreamEnd ?? onRequestStreamEnd,
    });
  };
  return transport;
}
