import type { Awaitable } from "@shalejs/core";
import type { PayloadOf, SpanTypes } from "../schemas/types.ts";

/** What a span starts or ends with. It is recorded as JSON. */
export type Payload = object;

export type FinalStatus = "complete" | "failed" | "cancelled";

/** One step of a run. No method waits or throws, and each does nothing once the span has ended. */
export interface Span<Params = Payload, Result = Payload> {
  /** Made by the recorder. A dashboard uses the same one. */
  readonly id: string;
  readonly name: string;
  readonly instance: Instance;
  /** A `pending` span is known only here. */
  readonly status: "pending" | "active" | FinalStatus;
  /** Records the span as running, with a copy of these parameters. A second start does nothing. */
  start(params?: Params): void;
  /** Adds a copy of these fields to the result, and replaces those of the same name. */
  setResult(result: Partial<Result>): void;
  complete(result?: Partial<Result>): void;
  /** Takes fields for the result, or an error to record with its text. */
  fail(result?: Payload): void;
  cancel(result?: Payload): void;
}

export interface SpanOptions<Params = Payload> {
  /** A span or its id, or `null` for none. Default: this instance's span that encloses the code. */
  parent?: Span<never, never> | string | null;
  /** Starts the span at once with these. */
  params?: Params;
}

type SpanOf<Types, Name> = Span<PayloadOf<Types, Name, "params">, PayloadOf<Types, Name, "result">>;
type OptionsOf<Types, Name> = SpanOptions<PayloadOf<Types, Name, "params">>;

/** One run of an agent. Disposing of it finishes it as complete. */
export interface Instance<Types extends SpanTypes = SpanTypes> extends AsyncDisposable {
  /** The one it was given, or else made by the recorder. A dashboard uses the same one. */
  readonly id: string;
  /** Marks the run as begun. Its first span does that too. */
  start(): void;
  /** Marks the run as over. A second finish does nothing. Default: "complete". */
  finish(status?: FinalStatus): void;
  /**
   * Runs `work` in a span, which is the parent of those inside. If `work` does not start or end the
   * span, that is done for it: as failed if it throws.
   */
  span<Name extends string, T>(
    name: Name,
    work: (span: SpanOf<Types, Name>) => Awaitable<T>,
    options?: OptionsOf<Types, Name>,
  ): Promise<T>;
  /** Begins a span that you end yourself. It becomes a parent only where you name it as one. */
  openSpan<Name extends string>(name: Name, options?: OptionsOf<Types, Name>): SpanOf<Types, Name>;
  /** A span of this instance that has not ended. */
  getSpan(id: string): Span | undefined;
  /** Ends a span by its id, by default as complete. Says whether there was such an open span. */
  finishSpan(id: string, outcome?: { status?: FinalStatus; result?: Payload }): boolean;
}

export interface InstanceOptions {
  /** Which agent this is a run of. A token for one deployment implies it. */
  agentId?: string;
  /** The agent's version. */
  version: string;
  /** The agent's name for people. Default: none. */
  name?: string;
  /** Your own id for the run, up to 128 characters. Default: a new one. */
  id?: string;
  /**
   * Names the version that the registry is sent as. `{ existing }` names one that the server has,
   * and sends no schemas. Default: a hash of the registry's content.
   */
  schemaVersion?: string | { existing: string };
  environmentId?: string;
  purpose?: "live" | "smoke_test" | "eval";
}
