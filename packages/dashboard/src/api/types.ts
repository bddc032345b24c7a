// Every answer of the JSON API. The page imports this file, so it imports nothing.
// A time is in milliseconds since 1970, and may have a fraction. What is not known is left out.

export type Status = "active" | "complete" | "failed" | "cancelled";

export type SpanKind =
  | "session"
  | "agent"
  | "phase"
  | "model"
  | "tool"
  | "retrieval"
  | "decision"
  | "message"
  | "delegation"
  | "internal";

export type Attributes = Readonly<Record<string, unknown>>;

export interface Spending {
  readonly inputTokens: number;
  readonly outputTokens: number;
  /** 0 where no price was given. */
  readonly costUsd: number;
}

/** A part of a list. Send `next` as `cursor` for the following part. The last part has none. */
export interface Page<Item> {
  readonly items: readonly Item[];
  readonly next?: string;
}

/** One trace, or what was recorded together. `GET /api/runs` gives a `Page` of them. */
export interface Run {
  readonly id: string;
  /** The agent or the name of its first span. */
  readonly name: string;
  /** That of its first span. A run can be complete though spans inside it failed. */
  readonly status: Status;
  readonly errorCode?: string;
  readonly startedAt: number;
  /** Up to the latest time that any of its spans names. */
  readonly durationMs: number;
  /** When the server last got a part of it. */
  readonly updatedAt: number;
  readonly spans: number;
  /** Failures. One that went up through several spans counts once. */
  readonly errors: number;
  readonly retries: number;
  readonly usage: Spending;
  /** At most 32 of each, in the order in which they began. */
  readonly agents: readonly string[];
  readonly services: readonly string[];
  readonly sessionId?: string;
  readonly userId?: string;
  readonly turn?: number;
  /** The start of what went in and came out, where content was captured or recorded. */
  readonly input?: string;
  readonly output?: string;
}

export interface SpanEvent {
  /** Such as `retry.scheduled`, `breaker.opened` or `usage.reported`. */
  readonly name: string;
  readonly at: number;
  readonly attributes: Attributes;
}

export interface Span {
  readonly id: string;
  /** Names an earlier span of the same answer. Absent at depth 0. */
  readonly parentId?: string;
  readonly depth: number;
  readonly name: string;
  readonly kind: SpanKind;
  /** The agent that it is a call of, or else the one that it ran in. */
  readonly agent?: string;
  /** The process that sent it. */
  readonly service?: string;
  readonly phase?: string;
  readonly model?: string;
  readonly attempt?: number;
  readonly status: Status;
  readonly errorCode?: string;
  readonly startedAt: number;
  /** Absent while it is active. */
  readonly endedAt?: number;
  /** What it used that no span inside it accounts for. These add up to the run's usage. */
  readonly usage?: Spending;
  /** The same, with all that is inside it. */
  readonly totalUsage?: Spending;
  /** In a `RunDetail`, long texts in them are cut. A `SpanDetail` has those of a trace whole. */
  readonly events: readonly SpanEvent[];
  /** The title of its recorded type. */
  readonly title?: string;
  /** Its payloads, through the template of its recorded type. */
  readonly summary?: string;
  readonly traced: boolean;
  readonly recorded: boolean;
}

/** `GET /api/runs/{id}` */
export interface RunDetail {
  readonly run: Run;
  /** In the order of a waterfall: each span is followed by its children, the earliest first. */
  readonly spans: readonly Span[];
  /** Whether the run has more spans than one answer holds. */
  readonly truncated: boolean;
}

/** A recorded span's type, as its agent registered it. */
export interface SpanType {
  readonly name: string;
  readonly title?: string;
  readonly description?: string;
  readonly template?: string;
}

/** `GET /api/runs/{id}/spans/{id}` */
export interface SpanDetail {
  readonly span: Span;
  readonly attributes: Attributes;
  /** The attributes of the process that traced it. */
  readonly resource: Attributes;
  readonly links: readonly { readonly runId: string; readonly spanId: string }[];
  readonly statusMessage?: string;
  readonly payload?: Attributes;
  readonly result?: Attributes;
  readonly type?: SpanType;
  /** The agent instance that recorded it. */
  readonly instance?: { readonly id: string; readonly agent: string; readonly version?: string };
}

/** One user's runs in one session. `GET /api/conversations` gives a `Page` of them. */
export interface Conversation {
  readonly id: string;
  readonly userId?: string;
  readonly startedAt: number;
  readonly runs: number;
  readonly failedRuns: number;
  readonly usage: Spending;
  readonly lastRun: Run;
}

/** `GET /api/conversations/{id}` */
export interface ConversationDetail {
  readonly conversation: Conversation;
  /** Its turns, the earliest first. */
  readonly runs: Page<Run>;
}

/** Finished calls. The percentiles are within 3%, and absent where there was no call. */
export interface Figures {
  readonly calls: number;
  readonly errors: number;
  readonly p50Ms?: number;
  readonly p95Ms?: number;
  readonly p99Ms?: number;
  readonly usage: Spending;
}

/** The time that figures cover: what was asked for, widened to whole steps. */
export interface Period {
  readonly since: number;
  readonly until: number;
  readonly stepMs: number;
}

export interface AgentFigures extends Figures {
  readonly name: string;
  /** One point for each step of the period, the empty ones too. */
  readonly series: readonly (Figures & { readonly at: number })[];
}

/** `GET /api/agents`. The busiest come first. */
export interface AgentList extends Period {
  readonly agents: readonly AgentFigures[];
  /** Whether some agents were left out. */
  readonly truncated: boolean;
}

/** `GET /api/map` */
export interface AgentMap extends Period {
  /** `entries` counts the calls that no other agent made. */
  readonly agents: readonly (Figures & { readonly name: string; readonly entries: number })[];
  readonly edges: readonly (Figures & { readonly caller: string; readonly callee: string })[];
  readonly truncated: boolean;
}

/** `GET /api/session`: who the token belongs to. */
export interface Session {
  /** Absent where the server has no auth. Then it has every scope. */
  readonly userId?: string;
  readonly scopes: readonly string[];
  readonly retentionMs: number;
}

/** The `data` of each event of `GET /api/live`. It says what to read again. */
export type LiveEvent =
  /** The first event, and the one that stands for any that were missed: read everything again. */
  | { readonly type: "reset" }
  /** These runs are new, changed or gone. */
  | { readonly type: "runs"; readonly ids: readonly string[] }
  /** A fix or its deployment changed. */
  | { readonly type: "fixes" };

/** The body of every refusal, except on the Prefactor and OTLP routes. */
export interface Refusal {
  readonly error: { readonly code: string; readonly message: string };
}
