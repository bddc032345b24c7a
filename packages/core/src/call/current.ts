import type { Call, CallOptions } from "./call.ts";
import { isCall, rootCall } from "./context.ts";
import type { CallKey, CallValue } from "./key.ts";
import { processWide } from "./process-wide.ts";

/** The call that the running handler was given. Outside a scope there is none. */
export function currentCall(): Call | undefined {
  return processWide.storage?.getStore()?.call;
}

/**
 * Opens a scope. Inside it, each handler runs with its call as the current one, and `process`
 * without a Call makes a child of that. With `{ detached: true }`, it also leaves the values of
 * `withScoped` behind. It needs a runtime that has `AsyncLocalStorage`.
 */
export function withCall<T>(call: CallOptions | Call, work: (call: Call) => T): T {
  processWide.storage ??= createStorage();
  const current = toCall(call);
  const detached = !isCall(call) && call?.detached;
  const values = detached ? undefined : processWide.storage.getStore()?.values;
  return processWide.storage.run({ call: current, values }, work, current);
}

/**
 * Runs `work` with a value that all code inside can read with `scoped`, even an agent that is handed
 * a call from outside. It opens a scope if there is none.
 */
export function withScoped<T>([key, value]: CallValue, work: () => T): T {
  processWide.storage ??= createStorage();
  const outer = processWide.storage.getStore();
  const values = new Map(outer?.values).set(key, value);
  return processWide.storage.run({ call: outer?.call ?? rootCall(), values }, work);
}

/** The innermost value that `withScoped` gave this key. */
export function scoped<T>(key: CallKey<T>): T | undefined {
  return processWide.storage?.getStore()?.values?.get(key) as T | undefined;
}

/** Turns what `process` was given into a Call. A plain class that is called directly needs this. */
export function toCall(call?: CallOptions | Call): Call {
  if (isCall(call)) return call;
  return parentFor(call)?.child(call ?? undefined) ?? rootCall(call ?? undefined);
}

/** Runs `work` with the Call for these options, and clears that call up when the work settles. */
export function runCall<T>(
  options: CallOptions | undefined,
  work: (call: Call) => Promise<T>,
): Promise<T> {
  try {
    const limited =
      options && (options.signal || options.timeoutMs !== undefined || options.onChunk);
    if (!limited) return work(toCall(options));
    return (parentFor(options)?.child() ?? rootCall()).fork(options, work);
  } catch (error) {
    return Promise.reject(error);
  }
}

function parentFor(options: CallOptions | undefined): Call | undefined {
  return options?.detached ? undefined : currentCall();
}

function createStorage(): NonNullable<typeof processWide.storage> {
  // Not a static import, so that this package also loads where there is no Node.
  const hooks = globalThis.process?.getBuiltinModule?.("node:async_hooks");
  if (hooks) return new hooks.AsyncLocalStorage();
  throw new Error(
    "Scopes need AsyncLocalStorage, which this runtime lacks. Pass the call by hand.",
  );
}
