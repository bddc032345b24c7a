import { randomUUID } from "node:crypto";
import { FIX_PROTOCOL } from "../protocol/exchange.ts";
import {
  type FailureExample,
  type FailureGroup,
  type FixReport,
  MAX_EXAMPLES,
  type SessionOutcome,
} from "../protocol/report.ts";

export const MAX_OUTCOMES = 20_000;
export const MAX_GROUPS = 200;

/** Room for what a report has besides its rows. */
const ENVELOPE_BYTES = 200;

export type FailurePlace = Omit<FailureGroup, "count" | "examples">;

/** What waits to be reported, summed by session and by class of failure. */
export class Batch {
  /** Calls that found no room. */
  dropped = 0;
  readonly #outcomes = new Map<string, SessionOutcome>();
  readonly #failures = new Map<string, FailureGroup>();

  get size(): number {
    return this.#outcomes.size + this.#failures.size;
  }

  addOutcome(row: SessionOutcome): void {
    const key = `${row.fixId} ${row.trafficPercentage} ${row.session}`;
    const before = this.#outcomes.get(key);
    if (before) {
      this.#outcomes.set(key, {
        ...row,
        calls: before.calls + row.calls,
        errors: before.errors + row.errors,
        refusals: before.refusals + row.refusals,
        maxLatencyMs: Math.max(before.maxLatencyMs, row.maxLatencyMs),
      });
    } else if (this.#outcomes.size < MAX_OUTCOMES) this.#outcomes.set(key, row);
    else this.dropped++;
  }

  addFailure(place: FailurePlace, example: () => FailureExample): void {
    const key = JSON.stringify(place);
    if (this.#failures.size >= MAX_GROUPS && !this.#failures.has(key)) {
      this.dropped++;
      return;
    }
    const { count = 0, examples: seen = [] } = this.#failures.get(key) ?? {};
    const examples = seen.length < MAX_EXAMPLES ? [...seen, example()] : seen;
    this.#failures.set(key, { ...place, count: count + 1, examples });
  }

  /** All of it, in as many reports as the limit on their size takes. */
  reports(): FixReport[] {
    const empty = (dropped: number) => ({
      version: FIX_PROTOCOL.version,
      id: randomUUID(),
      outcomes: [] as SessionOutcome[],
      failures: [] as FailureGroup[],
      dropped,
    });
    let report = empty(this.dropped);
    let bytes = ENVELOPE_BYTES;
    const reports = [report];
    for (const row of [...this.#outcomes.values(), ...this.#failures.values()]) {
      const size = Buffer.byteLength(JSON.stringify(row)) + 1;
      if (bytes + size > FIX_PROTOCOL.maxReportBytes) {
        report = empty(0);
        bytes = ENVELOPE_BYTES;
        reports.push(report);
      }
      bytes += size;
      if ("fixId" in row) report.outcomes.push(row);
      else report.failures.push(row);
    }
    return reports;
  }
}

/** How many calls a report accounts for. */
export function callsIn({ outcomes, failures, dropped }: FixReport): number {
  const counts = [...outcomes.map(({ calls }) => calls), ...failures.map(({ count }) => count)];
  return counts.reduce((sum, count) => sum + count, dropped);
}
