import { processWide } from "./process-wide.ts";

/** A position in a distributed trace, as W3C Trace Context spells it. */
export interface TraceContext {
  readonly traceparent: string;
  readonly tracestate?: string;
  readonly baggage?: string;
}

/** What an agent can be busy with. */
export const phaseKinds = [
  "think",
  "decide",
  "act",
  "reflect",
  "observe",
  "communicate",
  "coordinate",
] as const;

export type PhaseKind = (typeof phaseKinds)[number];

/** Joins a tracing library to the transports, so that neither has to import the other. */
export interface TraceCarrier {
  /** The active trace, to send with an outgoing call. */
  current(): TraceContext | undefined;
  /** Runs an incoming call in the trace it came with, or in none. */
  run<T>(trace: TraceContext | undefined, work: () => T): T;
  /** Runs work that serves several calls, such as a batch, in a new span linked to their traces. */
  link?<T>(name: string, traces: readonly TraceContext[], work: () => Promise<T>): Promise<T>;
  /** Runs a flow's phase in a span. */
  phase?<T>(label: string, kind: PhaseKind | undefined, work: () => Promise<T>): Promise<T>;
}

/** Installs the process's carrier. `@shalejs/observability` does this for OpenTelemetry. */
export function setTraceCarrier(carrier: TraceCarrier | undefined): void {
  processWide.traceCarrier = carrier;
}

/** The installed carrier, if there is one. */
export function getTraceCarrier(): TraceCarrier | undefined {
  return processWide.traceCarrier;
}
