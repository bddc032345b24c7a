import { AgentError } from "../errors/agent-error.ts";
import type { Call, CallChanges } from "./call.ts";
import { reasonOf, watchSignal } from "./signal-watch.ts";
import { now, startTimer } from "./timer.ts";
import type { Timer } from "./timer-queue.ts";

/** An entry in a cancellation's list of listeners. Linked, so that leaving costs no search. */
export interface Watcher {
  notify(reason: AgentError): void;
  previous: Watcher | undefined;
  next: Watcher | undefined;
  listed: boolean;
  /** It alone may be keeping the cancellation attached. */
  pinned: boolean;
}

/**
 * Decides when a call is cancelled: by its parent, a signal, a deadline, or by hand.
 *
 * It is attached to those sources only while it is held, which is while work runs under it, or
 * pinned, by a listener that came when no work did. So a finished call leaves no timer and no
 * listener behind, and no one has to dispose of a call. While detached, it asks its sources.
 */
export class Cancellation {
  /** The earliest deadline of this and its ancestors, on the clock of `now()`. */
  readonly deadline: number;
  /** Set when the deadline is this one's own, and not an ancestor's. */
  readonly #timeoutMs: number | undefined;
  readonly #timeoutError: CallChanges["timeoutError"];
  readonly #call: Call;
  readonly #parent: Cancellation | undefined;
  readonly #source: AbortSignal | undefined;

  #reason: AgentError | undefined;
  #holds = 0;
  #pins = 0;
  #attached = false;
  #finished = false;
  #first: Watcher | undefined;
  #last: Watcher | undefined;

  #timer: Timer | undefined;
  #parentWatcher: Watcher | undefined;
  #unwatchSource: (() => void) | undefined;
  #own: { signal: AbortSignal; watcher: Watcher } | undefined;

  constructor(
    call: Call,
    parent: Cancellation | undefined,
    { signal, timeoutMs, timeoutError }: CallChanges,
  ) {
    const inherited = parent === undefined ? Infinity : parent.deadline;
    const own = timeoutMs === undefined ? Infinity : now() + timeoutMs;
    this.deadline = Math.min(own, inherited);
    this.#timeoutMs = own < inherited ? timeoutMs : undefined;
    this.#timeoutError = timeoutError;
    this.#call = call;
    this.#parent = parent;
    this.#source = signal;
    if (timeoutMs !== undefined && timeoutMs <= 0) this.#reason = this.#expired(0);
  }

  get reason(): AgentError | undefined {
    return this.#reason ?? (this.#attached || this.#finished ? undefined : this.poll());
  }

  get signal(): AbortSignal {
    if (this.#own !== undefined) {
      this.#pinIfIdle(this.#own.watcher);
      return this.#own.signal;
    }
    // With one source and no known end, the source itself is the only signal that cannot leak.
    const onlySource = this.#parent === undefined && this.deadline === Infinity && this.#source;
    if (onlySource && this.#holds === 0 && !this.#finished) return onlySource;
    const controller = new AbortController();
    const watcher = this.watch((reason) => controller.abort(reason));
    this.#own = { signal: controller.signal, watcher };
    return controller.signal;
  }

  /** Asks every source now, without waiting to be told. */
  poll(): AgentError | undefined {
    if (this.#reason !== undefined) return this.#reason;
    const reason =
      (this.#timeoutMs !== undefined && now() >= this.deadline
        ? this.#expired(this.#timeoutMs)
        : this.#parent?.poll()) ?? (this.#source?.aborted ? reasonOf(this.#source) : undefined);
    if (reason !== undefined) this.cancel(reason);
    return this.#reason;
  }

  cancel(reason: AgentError): void {
    if (this.#reason !== undefined) return;
    this.#reason = reason;
    this.#detach();
    for (let watcher = this.#first; watcher !== undefined; watcher = this.#first) {
      this.unwatch(watcher);
      watcher.notify(reason);
    }
  }

  /** Lists a listener, or calls it at once if it is too late for that. It must not throw. */
  watch(notify: (reason: AgentError) => void): Watcher {
    const watcher = { previous: undefined, next: undefined, listed: false, pinned: false, notify };
    this.list(watcher);
    return watcher;
  }

  /** The same, for a watcher that is made already. */
  list(watcher: Watcher): void {
    const { reason } = this;
    if (reason !== undefined) {
      watcher.notify(reason);
      return;
    }
    watcher.listed = true;
    watcher.previous = this.#last;
    if (this.#last === undefined) this.#first = watcher;
    else this.#last.next = watcher;
    this.#last = watcher;
    this.#pinIfIdle(watcher);
  }

  unwatch(watcher: Watcher): void {
    if (!watcher.listed) return;
    const { previous, next } = watcher;
    if (previous === undefined) this.#first = next;
    else previous.next = next;
    if (next === undefined) this.#last = previous;
    else next.previous = previous;
    watcher.listed = false;
    // Cleared, or one watcher that someone keeps would keep all its former neighbours.
    watcher.previous = watcher.next = undefined;
    if (watcher.pinned && --this.#pins === 0 && this.#holds === 0) this.#detach();
  }

  /** Says that work now runs under this call. Each `hold` needs one `release`. */
  hold(): void {
    if (this.#holds++ > 0) return;
    this.#parent?.hold();
    // Background work that starts after its call has finished still has that call's limits.
    if (this.#finished) this.poll();
    this.#attach();
    this.#timer?.keepAlive(true);
  }

  release(): void {
    if (--this.#holds > 0) return;
    if (this.#pins === 0) this.#detach();
    else this.#timer?.keepAlive(false);
    this.#parent?.release();
  }

  /** Releases for good: a call that ended in time does not turn cancelled at its deadline. */
  finish(): void {
    this.#finished = true;
    this.release();
  }

  #pinIfIdle(watcher: Watcher): void {
    if (this.#holds > 0 || this.#finished || watcher.pinned) return;
    if (this.reason !== undefined || !watcher.listed) return;
    watcher.pinned = true;
    this.#pins++;
    this.#attach();
  }

  #attach(): void {
    if (this.#attached || this.#reason !== undefined) return;
    if (this.#source?.aborted) {
      this.#onAbort();
      return;
    }
    this.#attached = true;
    // Bound methods, since closures would each cost a scope, even those that are not made.
    if (this.#source) this.#unwatchSource = watchSignal(this.#source, this.#onAbort.bind(this));
    if (this.#timeoutMs !== undefined)
      this.#timer = startTimer(this.deadline, this.#onDeadline.bind(this));
    this.#parentWatcher = this.#parent?.watch(this.cancel.bind(this));
  }

  #onAbort(): void {
    this.cancel(reasonOf(this.#source as AbortSignal));
  }

  #onDeadline(): void {
    this.cancel(this.#expired(this.#timeoutMs as number));
  }

  #detach(): void {
    if (!this.#attached) return;
    this.#attached = false;
    this.#timer?.stop();
    this.#unwatchSource?.();
    if (this.#parentWatcher !== undefined) this.#parent?.unwatch(this.#parentWatcher);
    this.#timer = this.#unwatchSource = this.#parentWatcher = undefined;
  }

  #expired(timeoutMs: number): AgentError {
    return (
      this.#timeoutError?.(this.#call) ??
      new AgentError("timeout", `The call ran past its deadline of ${Math.round(timeoutMs)} ms.`, {
        details: { limit: "deadline", timeoutMs },
        local: true,
      })
    );
  }
}
