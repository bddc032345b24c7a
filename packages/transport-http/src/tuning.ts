import type { SessionOptions } from "node:http2";

/** How long a server keeps an unused connection. It outlasts the 60 s of common load balancers. */
export const IDLE_MS = 65_000;

/** The default window of 64 KiB would make a large message wait many round trips. */
export const HTTP2_WINDOW_BYTES: number = 1024 * 1024;

export const HTTP2_OPTIONS: SessionOptions = {
  // In megabytes. Node's default of 10 refuses new streams while one large message is being sent,
  // and the limits on messages and calls already bound what a session holds.
  maxSessionMemory: 4096,
  settings: { initialWindowSize: HTTP2_WINDOW_BYTES, enablePush: false },
};
