import type { Store } from "@shalejs/core";
import { type Decision, decide, figuresOf, type Stage } from "@shalejs/fixes/experiment";
import type { SessionOutcome } from "@shalejs/fixes/protocol";
import {
  advance,
  graduate,
  isRunning,
  type Running,
  rollBack,
  withFigures,
} from "../records/lifecycle.ts";
import type { Records } from "../records/records.ts";
import { Turns } from "../turns.ts";
import type { FixRecord, StageFigures } from "../types.ts";
import { explain } from "./explain.ts";
import { StageLog, stageKeyOf, sweepStages } from "./stage-log.ts";

interface Look {
  readonly record: Running;
  readonly outcomes: readonly SessionOutcome[];
}

/** Counts outcomes and acts on them. Every server does, and the first to decide a stage wins. */
export class Experiments {
  readonly #store: Store;
  readonly #records: Records;
  readonly #logs = new Map<string, StageLog>();
  readonly #turns = new Turns<Look>((key, looks) => this.#look(key, looks));

  constructor(store: Store, records: Records) {
    this.#store = store;
    this.#records = records;
  }

  /** Resolves once the outcomes are stored, and any decision that they lead to is made. */
  async take(project: string, outcomes: readonly SessionOutcome[]): Promise<void> {
    if (outcomes.length === 0) return;
    await this.#lookAt(await this.#records.inForce(project), outcomes);
  }

  /** Looks at every experiment, since time alone closes windows and ends a hold. */
  async review(inForce: readonly Running[]): Promise<void> {
    const current = new Set(inForce.filter(isRunning).map(stageKeyOf));
    for (const key of this.#logs.keys()) if (!current.has(key)) this.#logs.delete(key);
    await this.#lookAt(inForce);
  }

  /** A record with its present stage's figures, as far as this server has read them. */
  withFigures(record: FixRecord): FixRecord {
    if (!isRunning(record)) return record;
    const log = this.#logs.get(stageKeyOf(record)) ?? new StageLog(this.#store, record);
    return withFigures(record, stageFigures(log.stage));
  }

  sweep(): Promise<void> {
    return sweepStages(this.#store, async () => (await this.#records.inForce()).filter(isRunning));
  }

  close(): Promise<void> {
    return this.#turns.drain();
  }

  async #lookAt(records: readonly Running[], all?: readonly SessionOutcome[]): Promise<void> {
    const looks = records.filter(isRunning).map((record) => {
      const outcomes = all?.filter(({ fixId }) => fixId === record.id) ?? [];
      if (all && outcomes.length === 0) return undefined;
      return this.#turns.add(stageKeyOf(record), { record, outcomes });
    });
    await Promise.all(looks);
  }

  async #look(key: string, looks: readonly Look[]): Promise<void> {
    const { record } = looks[0] as Look;
    const log = this.#logs.get(key) ?? new StageLog(this.#store, record);
    this.#logs.set(key, log);
    await log.append(looks.flatMap(({ outcomes }) => outcomes));
    await log.catchUp();
    const decision = decide(log.stage, Date.now());
    if (decision.action === "wait") return;
    await this.#records.change(record, (present) =>
      isRunning(present) && stageKeyOf(present) === key
        ? actOn(present, decision, log.stage)
        : undefined,
    );
  }
}

function actOn(present: Running, decision: Decision, stage: Stage): FixRecord | undefined {
  const figures = stageFigures(stage);
  const record = withFigures(present, figures);
  const act = { by: { kind: "dashboard" }, detail: explain(decision, stage, figures) } as const;
  if (decision.action === "advance") return advance(record, decision.next, act);
  if (decision.action !== "roll_back") return graduate(record, act);
  return rollBack(record, { reason: decision.reason, view: decision.view }, act);
}

function stageFigures(stage: Stage): StageFigures {
  return { early: figuresOf(stage, "early"), settled: figuresOf(stage, "settled") };
}
