import type { Arm } from "../arm.ts";
import type { StagePlan } from "./plan.ts";
import type { ExperimentPolicy } from "./policy.ts";
import { type Arms, type Calls, countSession, emptyArms } from "./tally.ts";

/** What one process saw of one session since its last report. */
export interface Outcome extends Readonly<Calls> {
  readonly session: string;
  readonly arm: Arm;
  /** The percentage by which the process chose the arm. */
  readonly percentage: number;
}

interface Session extends Calls {
  readonly session: string;
  readonly arm: Arm;
  readonly closesAt: number;
  isClosed: boolean;
}

export type View = "early" | "settled";

/** A stage as plain data. */
export interface StageSnapshot {
  readonly early: Arms;
  readonly settled: Arms;
  readonly open: readonly Session[];
  readonly closed: readonly string[];
}

/**
 * The sessions seen at one percentage. Each stage starts afresh, so a session that the next
 * percentage moves to the treated arm is counted there, and no figure mixes two allocations.
 *
 * A sequential test may never revise a value that it has seen. So a session counts once in each of
 * two views: at once by its first report, and by all of its calls when its window has closed.
 */
export class Stage {
  readonly plan: StagePlan;
  readonly policy: ExperimentPolicy;
  /** Sessions by their first report. This view finds plain harm without waiting. */
  readonly early: Arms;
  /** Sessions by all the calls in their window. */
  readonly settled: Arms;
  /** A session that closed before the last snapshot has no value. */
  readonly #seen = new Map<string, Session | undefined>();
  /** In the order that they close. Those before `#next` have. */
  readonly #queue: Session[] = [];
  #next = 0;

  constructor(plan: StagePlan, policy: ExperimentPolicy, snapshot?: StageSnapshot) {
    this.plan = plan;
    this.policy = policy;
    const copy = snapshot && structuredClone(snapshot);
    this.early = copy?.early ?? emptyArms();
    this.settled = copy?.settled ?? emptyArms();
    for (const session of copy?.closed ?? []) this.#seen.set(session, undefined);
    for (const session of copy?.open ?? []) this.#open(session);
  }

  /** Counts an outcome that arrived at a time. One from another percentage is left out. */
  add(outcome: Outcome, at: number): void {
    this.settle(at);
    const { session, arm, calls, failures, refusals = 0, slowestMs } = outcome;
    if (outcome.percentage !== this.plan.percentage || !(calls > 0)) return;
    const open = this.#seen.get(session);
    if (open?.arm === arm && !open.isClosed) {
      open.calls += calls;
      open.failures += failures;
      open.refusals = (open.refusals ?? 0) + refusals;
      open.slowestMs = Math.max(open.slowestMs, slowestMs);
    } else if (this.#seen.size < this.policy.maxStageSessions && !this.#seen.has(session)) {
      const closesAt = at + this.policy.sessionWindowMs;
      this.#open({ session, arm, calls, failures, refusals, slowestMs, closesAt, isClosed: false });
      countSession(this.early[arm], outcome);
    }
  }

  /** Closes the sessions whose window has ended by a time. */
  settle(now: number): void {
    for (;;) {
      const oldest = this.#queue[this.#next];
      if (oldest === undefined || oldest.closesAt > now) return;
      countSession(this.settled[oldest.arm], oldest);
      oldest.isClosed = true;
      this.#next++;
    }
  }

  snapshot(): StageSnapshot {
    const closed = [...this.#seen].flatMap(([session, open]) =>
      open?.isClosed === false ? [] : session,
    );
    const { early, settled } = this;
    return structuredClone({ early, settled, open: this.#queue.slice(this.#next), closed });
  }

  #open(session: Session): void {
    this.#seen.set(session.session, session);
    this.#queue.push(session);
  }
}
