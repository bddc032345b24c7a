import { type Awaitable, isThenable } from "../awaitable.ts";
import type { AgentError } from "../errors/agent-error.ts";
import type { Cancellation, Watcher } from "./cancellation.ts";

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
    return new Race(cancellation, accept).run(result);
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

/** Settles with the work or with the cancellation. One object stands in for five closures. */
class Race<T, R> implements Watcher {
  previous: Watcher | undefined;
  next: Watcher | undefined;
  listed = false;
  pinned = false;
  readonly #cancellation: Cancellation;
  readonly #accept: (result: T) => R;
  #resolve!: (result: R) => void;
  #reject!: (error: unknown) => void;

  constructor(cancellation: Cancellation, accept: (result: T) => R) {
    this.#cancellation = cancellation;
    this.#accept = accept;
  }

  run(pending: PromiseLike<T>): Promise<R> {
    const result = new Promise<R>((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    this.#cancellation.hold();
    this.#cancellation.list(this);
    pending.then(this.#succeed.bind(this), this.#fail.bind(this));
    return result;
  }

  notify(reason: AgentError): void {
    this.#cancellation.release();
    this.#reject(rejectionFor(reason));
  }

  #succeed(result: T): void {
    try {
      if (this.#inTime()) this.#resolve(this.#accept(result));
    } catch (error) {
      this.#reject(error);
    }
  }

  #fail(error: unknown): void {
    if (this.#inTime()) this.#reject(error);
  }

  #inTime(): boolean {
    if (!this.listed) return false;
    this.#cancellation.unwatch(this);
    this.#cancellation.release();
    return true;
  }
}
