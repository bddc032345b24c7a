import type { Agent } from "./agent.ts";

type Closable = Pick<Agent, "close">;

/** Where a runtime lacks the symbol, compilers of `await using` look for this registered one. */
const ASYNC_DISPOSE: symbol = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");

/** Spread beside a `close`. It reads `this`, so it follows a copy that replaces `close`. */
export const disposable: object = {
  async [ASYNC_DISPOSE](this: Closable): Promise<void> {
    await this.close?.();
  },
};

const underWay = new WeakMap<Closable, Promise<void>>();

/** Closes something that one tree may reach through several wrappers. They share the one closing. */
export function closeShared(part: Closable): Promise<void> {
  let closing = underWay.get(part);
  if (closing === undefined) {
    closing = (async () => part.close?.())().finally(() => underWay.delete(part));
    underWay.set(part, closing);
  }
  return closing;
}

/** Makes a `close` that acts once. It closes each, even if one fails, and reports the first failure. */
export function closerOf(parts: readonly Closable[]): () => Promise<void> {
  let closing: Promise<void> | undefined;
  return () => (closing ??= closeAll(parts));
}

async function closeAll(parts: readonly Closable[]): Promise<void> {
  const results = await Promise.allSettled(parts.map(closeShared));
  const failure = results.find((result) => result.status === "rejected");
  if (failure) throw failure.reason;
}
