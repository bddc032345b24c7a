import type { Awaitable } from "@shalejs/core";

/** Carries news between the servers that share a database. A lost message costs only freshness. */
export interface FanOut {
  /** Sends a message to the subscribers of every server. This server's own may get it or not. */
  publish(message: string): Awaitable<unknown>;
  /** Gives a function that stops it. `onGap` is for when messages may have been missed. */
  subscribe(onMessage: (message: string) => void, onGap: () => void): Awaitable<() => unknown>;
}
