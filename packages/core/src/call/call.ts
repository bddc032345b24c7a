import type { Awaitable } from "../awaitable.ts";
import type { AgentError } from "../errors/agent-error.ts";
import type { Message } from "../message.ts";
import type { CallKey, CallValue } from "./key.ts";
import type { TraceContext } from "./trace.ts";

/** What a caller can say about one call. */
export interface CallOptions {
  /** Cancels the call. */
  signal?: AbortSignal;
  /** The time for the whole call: all attempts, waits and process hops. Default: no limit. */
  timeoutMs?: number;
  sessionId?: string;
  userId?: string;
  /** Marks a repeat of an earlier request. Default: a new key. */
  idempotencyKey?: string;
  /** Settings for any model that the call reaches, such as `temperature`. */
  modelSettings?: Readonly<Record<string, unknown>>;
  /** Gets each chunk. The agent waits for a returned promise. A throw fails the call. */
  onChunk?: (chunk: Message) => void | Promise<void>;
  /** Gets status reports from the agent and from those it calls. */
  onProgress?: (event: Progress) => void;
  /** Gets what the layers in this process do: retries, refusals, cache hits. */
  onEvent?: (event: CallEvent) => void;
  /** Inside a scope, makes a call of its own and not a child of the current one. Default: false. */
  detached?: boolean;
}

/**
 * How a derived call differs. `signal` and `timeoutMs` add to the limits it already has, `onEvent`
 * adds a listener, and the rest replace.
 */
export interface CallChanges extends Omit<CallOptions, "detached" | "onChunk"> {
  /** Makes the error for this `timeoutMs`. A breaker counts it, unlike a caller's deadline. */
  timeoutError?: (call: Call) => AgentError;
  /**
   * Cuts the call loose from its parent's cancellation and deadline, for work that serves other
   * callers too. Use it with `fork`, and cancel the fork when no one needs it. Default: false.
   */
  independent?: boolean;
  /** Takes the chunks in place of the present listener. `null` leaves no listener. */
  onChunk?: CallOptions["onChunk"] | null;
  /** Sees each chunk, with or without a listener, and passes it on through `send`. */
  aroundChunk?: (chunk: Message, send: (chunk: Message) => Promise<void>) => Promise<void>;
  /** Local values for `call.get`, each made by `key.is(value)`. */
  values?: readonly CallValue[];
  /** Names a step. Its key is derived from the parent's and this, so a retry gets the same one. */
  label?: string;
  attempt?: number;
  auth?: Principal;
  trace?: TraceContext;
  /** A server sets this, and the `modelSettings` of the moment become `remoteSettings`. */
  hops?: number;
  /** Whether the `idempotencyKey` given with it is a caller's own. Default: true. */
  idempotencyKeySupplied?: boolean;
}

/** One request on its way through layers and processes. Pass it on to delegate that request. */
export interface Call {
  /** Fires when the call is cancelled or out of time. It is made on first read. */
  readonly signal: AbortSignal;
  readonly cancelled: boolean;
  /** Why the call was cancelled, once it is. */
  readonly cancelReason: AgentError | undefined;
  /** Listens for cancellation without the cost of a signal. Returns a function that stops. */
  onCancel(listener: (reason: AgentError) => void): () => void;
  /** Throws if the call is cancelled. It reads the clock, so it suits loops that never yield. */
  throwIfCancelled(): void;
  /** The time until the deadline, or `Infinity` without one. */
  remainingMs(): number;
  /**
   * Runs `work`, and rejects as soon as the call is cancelled, whether or not the work stops.
   * `accept` checks or converts a result that came in time.
   */
  race<T, R = T>(work: () => Awaitable<T>, accept?: (result: T) => R): Promise<R>;

  readonly sessionId: string | undefined;
  readonly userId: string | undefined;
  /** What a server verified: who is calling, with which scopes. */
  readonly auth: Principal | undefined;
  /** The caller's key, or else one made on first read. It is the same for all attempts. */
  readonly idempotencyKey: string;
  /** Whether the caller chose the key. */
  readonly idempotencyKeySupplied: boolean;
  /** Counts from 1. */
  readonly attempt: number;
  /** How many process boundaries the call tree crossed to get here. */
  readonly hops: number;
  /** The trace that the call arrived with from another process. */
  readonly trace: TraceContext | undefined;
  readonly modelSettings: Readonly<Record<string, unknown>> | undefined;
  /** The `modelSettings` that the call arrived with from another process. Do not trust them. */
  readonly remoteSettings: Readonly<Record<string, unknown>> | undefined;
  /** Reads a local value. These never leave the process. */
  get<T>(key: CallKey<T>): T | undefined;

  /** Whether someone listens for chunks. */
  readonly streaming: boolean;
  /** How many chunks have reached the listener. After one has, nothing may start over. */
  readonly chunkCount: number;
  /** Whether anything would notice these. A layer can watch chunks that no one listens for. */
  watches(what: "chunks" | "progress"): boolean;
  /**
   * Streams one chunk: content, or a whole message. Await it, so that a slow reader slows the
   * agent. It does nothing when no one listens, and rejects once the call is cancelled.
   */
  emit(content: unknown): Promise<void>;
  /** Reports status to `onProgress`. It is no chunk, so the call can still be retried. */
  progress(event: Progress): void;
  /** Reports what a layer did to `onEvent`, and so to tracing and metrics. */
  report(event: CallEvent): void;

  /** Notes that retries for this failure are spent, so that outer layers do not multiply them. */
  giveUp(error: unknown): void;
  /** Whether a layer under this call gave up on this failure, or on one that caused it. */
  gaveUpOn(error: unknown): boolean;

  /** The same request, narrowed. */
  with(changes: CallChanges): Call;
  /** A new request on this one's behalf, with its own key and no chunk listener. */
  child(changes?: CallChanges): Call;
  /**
   * Runs `work` with the same request, narrowed, as a call that can be cancelled alone. When the
   * work settles, the fork's timer is cleared and its later chunks are dropped.
   */
  fork<T>(changes: CallChanges, work: (fork: Fork) => Promise<T>): Promise<T>;
}

/** A call that its maker can cancel. See `Call.fork`. */
export interface Fork extends Call {
  cancel(reason: AgentError): void;
}

/** A verified caller. */
export interface Principal {
  readonly userId: string;
  readonly scopes: readonly string[];
}

/** A status report, such as "a step finished". It crosses the wire, so keep it to plain data. */
export interface Progress {
  readonly type?: string;
  /** A line for a person to read. */
  readonly message?: string;
  readonly [detail: string]: unknown;
}

/** Something a layer did. It goes into telemetry, so it never holds content or error text. */
export interface CallEvent {
  /** The layer and what it did, from a fixed set: `retry.scheduled`, `cache.hit`. */
  readonly type: string;
  readonly agent: string;
  readonly attributes?: Readonly<Record<string, string | number | boolean>>;
}
