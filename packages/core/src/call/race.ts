import { type Awaitable, isThenable } from "../awaitable.ts";
import type { AgentError } from "../errors/agent-error.ts";
import type { Cancellation } from "./cancellation.ts";

const standsFor = new WeakMap<AgentError, unknown>();

/** Makes a call that is cancelled for `reason` reject with a user's own error in its place. */
export function rejectAs(reason: AgentError, thrown: unknown): AgentError {
  standsFor.set(reason, thrown);
  return reason;
}

/** What a call rejects with when it is cancelled for `reason`. */
export function rejectionFor(reason: AgentError): unknown {
  return standsFor.has(reason) ? standsFor.get(reason) : reason;
}

/** Implements `Call.race`. Work that answers at once costs no watcher and no second promise. */
export function race<T, R>(
  cancellation: Cancellation | undefined,
  work: () => Awaitable<T>,
  accept: (result: T) => R,
): Promise<R> {
  const refused = cancellation?.reason;
  if (refused !== undefined) return Promise.reject(rejectionFor(refused));
  cancellation?.hold();
  try {
    throwIfCancelled(cancellation);
    const result = work();
    if (!isThenable(result)) {
      throwIfCancelled(cancellation);
      return Promise.resolve(accept(result));
    }
    if (cancellation === undefined) return Promise.resolve(result).then(accept);
    return untilCancelled(cancellation, result, accept);
  } catch (error) {
    return Promise.reject(error);
  } finally {
    cancellation?.release();
  }
}

function throwIfCancelled(cancellation: Cancellation | undefined): void {
  const reason = cancellation?.reason;
  if (reason !== undefined) throw rejectionFor(reason);
}

function untilCancelled<T, R>(
  cancellation: Cancellation,
  pending: PromiseLike<T>,
  accept: (result: T) => R,
): Promise<R> {
  return new Promise((resolve, reject) => {
    cancellation.hold();
    const watcher = cancellation.watch((reason) => {
      cancellation.release();
      reject(rejectionFor(reason));
    });
    const inTime = () => {
      if (!watcher.listed) return false;
      cancellation.unwatch(watcher);
      cancellation.release();
      return true;
    };
    pending.then(
      (result) => {
        try {
          if (inTime()) resolve(accept(result));
        } catch (error) {
          reject(error);
        }
      },
      (error) => {
        if (inTime()) reject(error);
      },
    );
  });
}
