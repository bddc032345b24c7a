import type { SpanEvent, SpanKind, Spending, Status } from "../api/types.ts";

/** What one sender said of one span. The parts of a call that is traced and recorded are two. */
export interface Part {
  readonly runId: string;
  readonly head: Head;
  /** JSON that only a span's own page reads: attributes and payloads. */
  readonly body: string;
}

/** All that a waterfall needs of a part. It is stored as JSON, so a change needs a migration. */
export interface Head {
  /** An agent instance stands as the first span of the run that holds its loose spans. */
  readonly source: "traced" | "recorded" | "instance";
  readonly id: string;
  /** The traced span around it. */
  readonly tracedParent?: string;
  /** Where that span is, if the sender said. */
  readonly parentIn?: "same process" | "other process";
  /** The recorded span, or the instance, around it. */
  readonly recordedParent?: string;
  /** The instance that it is shown under until that span has come. */
  readonly adoptedBy?: string;
  /** The traced span of this very call. */
  readonly twin?: string;
  readonly name: string;
  readonly kind: SpanKind;
  /** The agent that it is a call of. */
  readonly callOf?: string;
  /** The agent whose scope it was in. */
  readonly inAgent?: string;
  readonly service?: string;
  readonly phase?: string;
  readonly model?: string;
  readonly attempt?: number;
  readonly status: Status;
  readonly errorCode?: string;
  readonly startedAt: number;
  readonly endedAt?: number;
  /** What it says that it used, with all that is inside it. */
  readonly usage?: Spending;
  /** What a recorder says that it used, without the recorded spans inside it. */
  readonly ownUsage?: Spending;
  readonly events?: readonly SpanEvent[];
  readonly sessionId?: string;
  readonly userId?: string;
  readonly turn?: number;
  readonly input?: string;
  readonly output?: string;
  readonly title?: string;
  readonly summary?: string;
}

/** A count or a price from outside, if it is one. */
export function amountOf(value: unknown): number | undefined {
  return typeof value === "number" && value >= 0 && value <= Number.MAX_SAFE_INTEGER
    ? value
    : undefined;
}
