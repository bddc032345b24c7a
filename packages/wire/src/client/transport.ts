import { AgentError } from "@shalejs/core";
import { displayUrl } from "../address.ts";
import type { Frame } from "../frames/frame.ts";

/** Moves frames to one server and back. It connects on first use, and knows nothing of calls. */
export interface Transport {
  /** How many calls it carries at once, and the option that sets that. */
  readonly capacity: { readonly calls: number; readonly option: string };
  /** Sends a request. It may throw, if it has then sent nothing. */
  open(request: Frame, headers: Readonly<Record<string, string>>, receiver: Receiver): Exchange;
  /** Drops its connections, which fails the calls on them. */
  close(): Promise<void>;
}

/** Takes what comes back for one request. It ignores anything after the last frame or a failure. */
export interface Receiver {
  receive(frame: Frame, bytes: number): void;
  fail(error: AgentError): void;
  /** The server has no more to send. Unless the last frame came, the call fails. */
  end(): void;
}

/** One request in flight. */
export interface Exchange {
  /** Holds back frames until `resume`, so that the server slows down. */
  pause(): void;
  resume(): void;
  cancel(): void;
}

/** Failures to verify a certificate. Trying again would not help. */
const UNTRUSTED = /CERT|SELF_SIGNED|UNABLE_TO_VERIFY|^ERR_SSL_/;

/** A connection that failed or was lost. It names an inner address, so a server does not pass it on. */
export function unreachable(url: URL, cause: unknown): AgentError {
  const { code = "", message = "" } = cause as NodeJS.ErrnoException;
  const reason = message.trim().replace(/\.$/, "") || code;
  return new AgentError("unavailable", `The connection to ${displayUrl(url)} failed: ${reason}.`, {
    cause,
    expose: false,
    retryable: !UNTRUSTED.test(String(code)),
  });
}

/** The cause to give `unreachable` when opening a connection takes too long. */
export function notOpened(connectTimeoutMs: number): Error {
  return new Error(`it did not open within ${connectTimeoutMs} ms (connectTimeoutMs)`);
}

/** An answer that is not in this protocol, or that holds what it may not. */
export function unreadable(url: URL, cause: unknown): AgentError {
  if (cause instanceof AgentError && cause.code === "too_large") return cause;
  const problem = `${displayUrl(url)} did not answer as an agent. ${(cause as Error).message}`;
  return new AgentError("invalid_output", problem, { cause, expose: false });
}
