import type { AgentError, Awaitable, Principal } from "@shalejs/core";
import type { Headers } from "@shalejs/wire";
import type { Scope } from "../scopes.ts";

export interface Request {
  readonly headers: Headers;
  readonly query: URLSearchParams;
  /** Absent where the server has no auth. */
  readonly principal: Principal | undefined;
  /** The decoded value of a `:name` in the route's path. */
  param(name: string): string;
  /** The body, decompressed and within the size limit. */
  bytes(): Promise<Buffer>;
  /** The parsed body, or `undefined` if there is none. */
  json(): Promise<unknown>;
  /** Whether the caller has hung up. */
  hasLeft(): boolean;
}

export interface Answer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | Uint8Array | EventSource;
}

/** Starts to feed a stream of server-sent events, and gives a function that stops it. */
export type EventSource = (stream: EventStream) => () => void;

export interface EventStream {
  /** Sends `data` as JSON. While the reader is behind, events are dropped: see `onCaughtUp`. */
  send(data: unknown, event?: string): void;
  /** Runs when a reader that missed events can take more. Send it the present state. */
  onCaughtUp(listener: () => void): void;
}

export interface Route {
  readonly method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Such as `/api/runs/:id`. */
  readonly path: string;
  /** What a caller needs where there is auth: a scope, any valid token, or nothing. */
  readonly scope: Scope | "token" | "none";
  /** An `AgentError` that it throws is the refusal. Any other error is logged and kept private. */
  handle(request: Request): Awaitable<Answer>;
  /** Words a refusal, for a protocol that has its own form. */
  refuse?(error: AgentError, headers: Headers): Answer;
}

export function json(value: unknown, status = 200): Answer {
  return { status, headers: { "content-type": "application/json" }, body: JSON.stringify(value) };
}

export function events(source: EventSource): Answer {
  return { status: 200, headers: { "content-type": "text/event-stream" }, body: source };
}
