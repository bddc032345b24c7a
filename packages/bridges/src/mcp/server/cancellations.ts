import { type BridgeContext, callerLeft, isFields } from "@shalejs/wire";
import type { Watch } from "./tool-server.ts";

export const SESSION = "mcp-session-id";

/**
 * Before the revision of 2026, a client cancels by a second request that names the first one's id.
 * Every client counts its ids from 0, so each is given a session id to tell them apart. The server
 * keeps nothing for a session but its calls in flight.
 */
export class Cancellations {
  readonly #running = new Map<string, AbortController>();

  watch(request: Request, context: BridgeContext): Watch | undefined {
    if (!request.headers.has(SESSION)) return undefined;
    return async (id, work) => {
      const [key, stop] = [keyOf(request, context, id), new AbortController()];
      this.#running.set(key, stop);
      try {
        return await work(stop.signal);
      } finally {
        if (this.#running.get(key) === stop) this.#running.delete(key);
      }
    };
  }

  /** Acts on any cancellations in a request. */
  notice(request: Request, context: BridgeContext): void {
    for (const sent of [context.body].flat()) {
      if (!isFields(sent) || sent.method !== "notifications/cancelled") continue;
      const id = isFields(sent.params) ? sent.params.requestId : undefined;
      this.#running.get(keyOf(request, context, id))?.abort(callerLeft());
    }
  }
}

function keyOf({ headers }: Request, { principal }: BridgeContext, id: unknown): string {
  return JSON.stringify([principal?.userId, headers.get(SESSION), id]);
}
