import { balance } from "@shalejs/compose";
import type { Agent, AgentError, ErrorCode } from "@shalejs/core";
import { type ClientOptions, connect, displayUrl, type RemoteAgent } from "@shalejs/wire";
import { endpointOf } from "./schemes.ts";

export type RemoteOptions = ClientOptions;

/** What another replica could do better. An agent's own failure would only be repeated there. */
const REPLICA_FAULTS = new Set<ErrorCode>([
  "unavailable",
  "overloaded",
  "rate_limited",
  "circuit_open",
]);

/**
 * An agent in another process. The URL's scheme picks the transport. It connects on first use and
 * again after a loss, and an idle connection does not keep the process alive. Given a list of
 * replicas, it spreads calls over them, and moves on from one that is down or full.
 *
 * @example
 * const summarizer = remote<string, string>("grpc://127.0.0.1:50051", { name: "summarizer" });
 */
export function remote<In = unknown, Out = unknown>(
  url: string | URL | readonly (string | URL)[],
  options: RemoteOptions = {},
): RemoteAgent<In, Out> {
  const replicas = [url].flat().map((each) => replica<In, Out>(each, options));
  if (replicas.length === 0) throw new TypeError("remote needs at least one URL.");
  if (replicas.length === 1) return replicas[0] as RemoteAgent<In, Out>;

  const { name, description } = options;
  const moveOnIf = ({ code }: AgentError) => REPLICA_FAULTS.has(code);
  const balanced = balance(replicas as Agent[], { name, description, moveOnIf });
  const close = async () => balanced.close?.();
  return { ...(balanced as Agent<In, Out>), close, [Symbol.asyncDispose]: close };
}

function replica<In, Out>(address: string | URL, options: RemoteOptions): RemoteAgent<In, Out> {
  const { url, family, secure } = endpointOf(address);
  if (options.tls && url.protocol === "rediss:") {
    throw new TypeError(
      "remote: tls is not for a queue. Name its authority with ca=FILE in the URL.",
    );
  }
  if (options.tls && !secure) {
    throw new TypeError(`remote: tls is given, but ${displayUrl(url)} is not encrypted.`);
  }
  return connect(url, family.transport, options);
}
