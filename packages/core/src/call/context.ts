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
  return CallContext.root(changes);
}

/** The one implementation of `Call`. Each part is shared with the parent until a change needs its own. */
class CallContext implements Fork {
  attempt: number;
  readonly #parent: CallContext | undefined;
  #inherited: Inherited;
  #key: IdempotencyKey;
  /** Absent while nothing could cancel the call. */
  #cancellation: Cancellation | undefined;
  /** Absent while nothing watches the chunks. */
  #sink: ChunkSink | undefined;
  #gaveUp: WeakSet<object> | undefined;
  #idleSignal: AbortSignal | undefined;

  static {
    Object.defineProperty(CallContext.prototype, BRAND, { value: true });
  }

  /** Starts as the same request as `same`, or as a new one. It is kept small, so that V8 inlines it. */
  constructor(parent: CallContext | undefined, same: CallContext | undefined) {
    this.#parent = parent;
    this.#inherited = parent ? parent.#inherited : NOTHING;
    this.#cancellation = parent ? parent.#cancellation : undefined;
    this.attempt = same ? same.attempt : 1;
    this.#key = same ? same.#key : IdempotencyKey.fresh();
    this.#sink = same ? same.#sink : undefined;
  }

  static root(changes: CallChanges): Call {
    const call = new CallContext(undefined, undefined);
    return changes === NOTHING ? call : call.#change(changes, false);
  }

  #change(changes: CallChanges, forks: boolean): this {
    checkChanges(changes);
    const { signal, timeoutMs, onChunk, aroundChunk, idempotencyKey, label } = changes;
    const step = label === undefined ? undefined : this.#parent;
    this.#inherited = inherit(this.#inherited, changes);
    this.attempt = changes.attempt ?? (step ?? this).attempt;

    if (idempotencyKey != null) {
      this.#key = IdempotencyKey.given(idempotencyKey, changes.idempotencyKeySupplied ?? true);
    } else if (step) this.#key = step.#key.derive(label as string);

    if (changes.independent) this.#cancellation = undefined;
    if (onChunk !== undefined) this.#sink = undefined;
    if (forks || signal || timeoutMs !== undefined || onChunk) {
      this.#cancellation = new Cancellation(this, this.#cancellation, changes);
      if (onChunk) this.#sink = new ChunkListener(onChunk, this.#cancellation);
    }
    if (aroundChunk) this.#sink = chunkTap(aroundChunk, this.#sink);
    if (forks && this.#sink) this.#sink = new ChunkGate(this.#sink);
    return this;
  }

  with(changes: CallChanges): Call {
    return new CallContext(this, this).#change(changes, false);
  }

  child(changes: CallChanges = NOTHING): Call {
    return new CallContext(this, undefined).#change(changes, false);
  }

  fork<T>(changes: CallChanges, work: (fork: Fork) => Promise<T>): Promise<T> {
    const fork = new CallContext(this, this).#change(changes, true);
    fork.#cancellation?.hold();
    let pending: Promise<T>;
    try {
      pending = work(fork);
    } catch (error) {
      pending = Promise.reject(error);
    }
    return pending.then(fork.#finish.bind(fork), fork.#finishAndThrow.bind(fork)) as Promise<T>;
  }

  #finish(outcome: unknown): unknown {
    (this.#sink as ChunkGate | undefined)?.close();
    this.#cancellation?.finish();
    return outcome;
  }

  #finishAndThrow(error: unknown): never {
    throw this.#finish(error);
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
