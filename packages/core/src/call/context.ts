import type { Awaitable } from "../awaitable.ts";
import type { AgentError } from "../errors/agent-error.ts";
import { causeChain } from "../errors/causes.ts";
import { isMessage, reply } from "../message.ts";
import { notify } from "../notify.ts";
import type { Call, CallChanges, CallEvent, Fork, Principal, Progress } from "./call.ts";
import { Cancellation } from "./cancellation.ts";
import { checkChanges } from "./check-changes.ts";
import { ChunkGate, ChunkListener, type ChunkSink, chunkTap } from "./chunks.ts";
import { IdempotencyKey } from "./idempotency-key.ts";
import { type Inherited, inherit } from "./inherited.ts";
import type { CallKey } from "./key.ts";
import { race, rejectionFor } from "./race.ts";
import { now } from "./timer.ts";
import type { TraceContext } from "./trace.ts";

const BRAND = Symbol.for("shale.call");
const NOTHING: Inherited & CallChanges = {};

/** Whether this is a Call, from this copy of the package or another. */
export function isCall(value: unknown): value is Call {
  return (value as { [BRAND]?: true } | undefined)?.[BRAND] === true;
}

/** Makes a call that has no parent. */
export function rootCall(changes: CallChanges = NOTHING): Call {
  return new CallContext(undefined, changes, "child");
}

/** The one implementation of `Call`. Each part is shared with the parent until a change needs its own. */
class CallContext implements Fork {
  readonly attempt: number;
  readonly #parent: CallContext | undefined;
  readonly #inherited: Inherited;
  readonly #key: IdempotencyKey;
  /** Absent while nothing could cancel the call. */
  readonly #cancellation: Cancellation | undefined;
  /** Absent while nothing watches the chunks. */
  readonly #sink: ChunkSink | undefined;
  #gaveUp: WeakSet<object> | undefined;
  #idleSignal: AbortSignal | undefined;

  static {
    Object.defineProperty(CallContext.prototype, BRAND, { value: true });
  }

  constructor(
    parent: CallContext | undefined,
    changes: CallChanges,
    how: "with" | "child" | "fork",
  ) {
    checkChanges(changes);
    const { signal, timeoutMs, onChunk, aroundChunk, idempotencyKey, label } = changes;
    const same = how === "child" ? undefined : parent;
    const step = label === undefined ? undefined : parent;

    this.#parent = parent;
    this.#inherited = inherit(parent ? parent.#inherited : NOTHING, changes);
    this.attempt = changes.attempt ?? (same ?? step)?.attempt ?? 1;

    if (idempotencyKey != null) {
      this.#key = IdempotencyKey.given(idempotencyKey, changes.idempotencyKeySupplied ?? true);
    } else if (step) this.#key = step.#key.derive(label as string);
    else this.#key = same ? same.#key : IdempotencyKey.fresh();

    let cancellation = parent && !changes.independent ? parent.#cancellation : undefined;
    let sink = same && onChunk === undefined ? same.#sink : undefined;
    if (how === "fork" || signal || timeoutMs !== undefined || onChunk) {
      cancellation = new Cancellation(cancellation, changes);
      if (onChunk) sink = new ChunkListener(onChunk, cancellation);
    }
    if (aroundChunk) sink = chunkTap(aroundChunk, sink);
    this.#cancellation = cancellation;
    this.#sink = sink && how === "fork" ? new ChunkGate(sink) : sink;
  }

  with(changes: CallChanges): Call {
    return new CallContext(this, changes, "with");
  }

  child(changes: CallChanges = NOTHING): Call {
    return new CallContext(this, changes, "child");
  }

  fork<T>(changes: CallChanges, work: (fork: Fork) => Promise<T>): Promise<T> {
    const fork = new CallContext(this, changes, "fork");
    fork.#cancellation?.hold();
    let pending: Promise<T>;
    try {
      pending = work(fork);
    } catch (error) {
      pending = Promise.reject(error);
    }
    return pending.then(
      (result) => {
        fork.#finish();
        return result;
      },
      (error) => {
        fork.#finish();
        throw error;
      },
    );
  }

  #finish(): void {
    (this.#sink as ChunkGate | undefined)?.close();
    this.#cancellation?.finish();
  }

  get signal(): AbortSignal {
    if (this.#cancellation) return this.#cancellation.signal;
    this.#idleSignal ??= new AbortController().signal;
    return this.#idleSignal;
  }

  get cancelled(): boolean {
    return this.#cancellation?.reason !== undefined;
  }

  get cancelReason(): AgentError | undefined {
    return this.#cancellation?.reason;
  }

  cancel(reason: AgentError): void {
    this.#cancellation?.cancel(reason);
  }

  onCancel(listener: (reason: AgentError) => void): () => void {
    const cancellation = this.#cancellation;
    if (cancellation === undefined) return ignore;
    const watcher = cancellation.watch((reason) => notify(listener, reason));
    return () => cancellation.unwatch(watcher);
  }

  throwIfCancelled(): void {
    const reason = this.#cancellation?.poll();
    if (reason !== undefined) throw rejectionFor(reason);
  }

  remainingMs(): number {
    const deadline = this.#cancellation?.deadline ?? Infinity;
    return deadline === Infinity ? Infinity : Math.max(0, deadline - now());
  }

  race<T, R = T>(work: () => Awaitable<T>, accept?: (result: T) => R): Promise<R> {
    return race(this.#cancellation, work, accept ?? (unchanged as (result: T) => R));
  }

  get sessionId(): string | undefined {
    return this.#inherited.sessionId;
  }

  get userId(): string | undefined {
    return this.#inherited.userId;
  }

  get auth(): Principal | undefined {
    return this.#inherited.auth;
  }

  get idempotencyKey(): string {
    return this.#key.value;
  }

  get idempotencyKeySupplied(): boolean {
    return this.#key.supplied;
  }

  get hops(): number {
    return this.#inherited.hops ?? 0;
  }

  get trace(): TraceContext | undefined {
    return this.#inherited.trace;
  }

  get modelSettings(): Readonly<Record<string, unknown>> | undefined {
    return this.#inherited.modelSettings;
  }

  get remoteSettings(): Readonly<Record<string, unknown>> | undefined {
    return this.#inherited.remoteSettings;
  }

  get<T>(key: CallKey<T>): T | undefined {
    return this.#inherited.values?.get(key) as T | undefined;
  }

  get streaming(): boolean {
    return this.#sink?.listener !== undefined;
  }

  get chunkCount(): number {
    return this.#sink?.listener?.count ?? 0;
  }

  watches(what: "chunks" | "progress"): boolean {
    return (what === "chunks" ? this.#sink : this.#inherited.onProgress) !== undefined;
  }

  emit(content: unknown): Promise<void> {
    const sent = this.race(() => this.#sink?.send(isMessage(content) ? content : reply(content)));
    // The call itself reports the failure, so an `emit` that no one awaits must not end the process.
    sent.catch(ignore);
    return sent;
  }

  progress(event: Progress): void {
    const { onProgress } = this.#inherited;
    if (onProgress && !this.cancelled) notify(onProgress, event);
  }

  report(event: CallEvent): void {
    const { onEvent } = this.#inherited;
    if (onEvent) notify(onEvent, event);
  }

  giveUp(error: unknown): void {
    for (let call: CallContext | undefined = this; call; call = call.#parent) {
      call.#gaveUp ??= new WeakSet();
      call.#gaveUp.add(identityOf(error));
    }
  }

  gaveUpOn(error: unknown): boolean {
    const gaveUp = this.#gaveUp;
    return gaveUp !== undefined && causeChain(error).some((link) => gaveUp.has(identityOf(link)));
  }
}

/** A thrown string or number has no identity, so all of them count as one failure. */
const ANY_PRIMITIVE = {};

function identityOf(error: unknown): object {
  return Object(error) === error ? (error as object) : ANY_PRIMITIVE;
}

function unchanged(result: unknown): unknown {
  return result;
}

function ignore(): void {}
