import { hash } from "node:crypto";
import type { Store } from "@shalejs/core";
import type { Arm } from "@shalejs/fixes";
import { Stage, type StageSnapshot } from "@shalejs/fixes/experiment";
import type { SessionOutcome } from "@shalejs/fixes/protocol";
import { type Running, stageOf } from "../records/lifecycle.ts";
import { keyOf } from "../records/records.ts";
import { checked, FORMAT, type Stored, spaceFor, update } from "../stored.ts";

const SPACE = spaceFor("stages");
const PAGE = 50;
/** After this many records or rows, a snapshot takes the place of the log so far. */
const SNAPSHOT_RECORDS = 500;
const SNAPSHOT_ROWS = 20_000;

type Row = [
  session: string,
  arm: Arm,
  calls: number,
  failures: number,
  slowestMs: number,
  refusals: number,
];

interface Batch {
  readonly at: number;
  readonly rows: readonly Row[];
}

interface Snapshot {
  readonly position: number;
  readonly stage: StageSnapshot;
}

export function stageKeyOf(record: Running): string {
  return `${record.deployment.approvedAt}/${stageOf(record).plan.index}/${keyOf(record)}`;
}

/**
 * One stage of an experiment, kept as a log of outcomes. Each server appends what it is sent and
 * reads what all have appended, so they count the same sessions in the same order with no lock, and
 * a restart loses nothing. Only one `catchUp` may run at a time.
 */
export class StageLog {
  stage: Stage;
  readonly #store: Store;
  readonly #key: string;
  #position = 0;
  #sinceSnapshot = { records: 0, rows: 0 };

  constructor(store: Store, record: Running) {
    this.#store = store;
    this.#key = stageKeyOf(record);
    this.stage = new Stage(stageOf(record).plan, record.deployment.policy);
  }

  async append(outcomes: readonly SessionOutcome[]): Promise<void> {
    const rows = outcomes
      .filter(({ trafficPercentage }) => trafficPercentage === this.stage.plan.percentage)
      .map(rowOf);
    if (rows.length === 0) return;
    await this.#store.append(SPACE, this.#key, [{ v: FORMAT, at: Date.now(), rows }]);
  }

  async catchUp(): Promise<void> {
    for (;;) {
      const page = { after: this.#position, limit: PAGE };
      const records = await this.#store.read<Stored<Batch>>(SPACE, this.#key, page);
      const missed = (records[0]?.position ?? 0) > this.#position + 1;
      if (missed && (await this.#restore())) continue;
      for (const { position, value } of records) {
        this.#count(checked(value));
        this.#position = position;
      }
      if (records.length < PAGE) break;
    }
    const { records, rows } = this.#sinceSnapshot;
    if (records >= SNAPSHOT_RECORDS || rows >= SNAPSHOT_ROWS) await this.#compact();
  }

  #count({ at, rows }: Batch): void {
    const { percentage } = this.stage.plan;
    for (const [session, arm, calls, failures, slowestMs, refusals] of rows) {
      this.stage.add({ session, arm, percentage, calls, failures, refusals, slowestMs }, at);
    }
    this.#sinceSnapshot.records++;
    this.#sinceSnapshot.rows += rows.length;
  }

  /** There is no later snapshot only if the stage has ended, and is being cleared away. */
  async #restore(): Promise<boolean> {
    const entry = await this.#store.get<Stored<Snapshot>>(SPACE, this.#key);
    const snapshot = entry && checked(entry.value);
    if (!snapshot || snapshot.position <= this.#position) return false;
    this.stage = new Stage(this.stage.plan, this.stage.policy, snapshot.stage);
    this.#position = snapshot.position;
    this.#sinceSnapshot = { records: 0, rows: 0 };
    return true;
  }

  async #compact(): Promise<void> {
    const position = this.#position;
    await update<Snapshot>(this.#store, { space: SPACE, key: this.#key }, (present) =>
      (present?.position ?? 0) < position ? { position, stage: this.stage.snapshot() } : undefined,
    );
    // The last record stays, so that a server that is behind sees the gap.
    await this.#store.trim(SPACE, this.#key, position - 1);
    this.#sinceSnapshot = { records: 0, rows: 0 };
  }
}

/** A guard's own refusals are what it is for, so they are counted apart from its errors. */
function rowOf({ session, arm, calls, errors, refusals, maxLatencyMs }: SessionOutcome): Row {
  const shortened = hash("sha256", session, "base64").slice(0, 12);
  return [shortened, arm, calls, errors - refusals, maxLatencyMs, refusals];
}

/** Deletes what ended stages left. `running` is asked last, so a stage that has just begun stays. */
export async function sweepStages(store: Store, running: () => Promise<Running[]>): Promise<void> {
  const stored = [
    ...(await store.listLogs(SPACE, { limit: Infinity })),
    ...(await store.list(SPACE)),
  ];
  if (stored.length === 0) return;
  const current = new Set((await running()).map(stageKeyOf));
  for (const key of new Set(stored.map((each) => each.key))) {
    if (current.has(key)) continue;
    await store.deleteLog(SPACE, key);
    await store.delete(SPACE, key);
  }
}
