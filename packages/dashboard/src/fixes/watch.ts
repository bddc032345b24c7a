import { after } from "@shalejs/core/toolkit";
import type { Context } from "../feature.ts";
import type { Experiments } from "./experiments/experiments.ts";
import { keyOf, type Records } from "./records/records.ts";
import { Turns } from "./turns.ts";

const EVERY_MS = 1000;
const SWEEP_EVERY_MS = 300_000;

/**
 * Reads the fixes in force every second. That lets time move experiments on, and tells this server's
 * runtimes of another server's change even where there is no fan-out.
 */
export class Watch {
  readonly #records: Records;
  readonly #experiments: Experiments;
  readonly #report: Context["report"];
  readonly #listeners = new Set<() => void>();
  readonly #turns = new Turns<undefined>(() => this.#round());
  readonly #unsubscribe: () => void;
  #stopTimer: (() => void) | undefined;
  #inForce = "";
  #sweptAt = 0;
  #isFailing = false;

  constructor({ live, report }: Context, records: Records, experiments: Experiments) {
    this.#records = records;
    this.#experiments = experiments;
    this.#report = report;
    this.#unsubscribe = live.subscribe(({ type }) => {
      if (type !== "runs") this.#tell();
    });
    this.#again();
  }

  /** Calls a listener whenever the fixes in force may have changed, until the result is called. */
  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Brings every experiment up to date. A failure is logged, once for each spell of them. */
  async look(): Promise<void> {
    try {
      await this.#turns.add("", undefined);
      this.#isFailing = false;
    } catch (error) {
      if (!this.#isFailing) this.#report(error);
      this.#isFailing = true;
    }
  }

  close(): Promise<void> {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    this.#unsubscribe();
    return this.#turns.drain();
  }

  #again(): void {
    this.#stopTimer = after(EVERY_MS, async () => {
      await this.look();
      if (this.#stopTimer) this.#again();
    });
  }

  async #round(): Promise<void> {
    const records = await this.#records.inForce();
    const inForce = records.map((each) => [keyOf(each), each.deployment.trafficPercentage]).join();
    if (inForce !== this.#inForce) this.#tell();
    this.#inForce = inForce;
    await this.#experiments.review(records);
    if (Date.now() - this.#sweptAt < SWEEP_EVERY_MS) return;
    this.#sweptAt = Date.now();
    await this.#experiments.sweep();
  }

  #tell(): void {
    for (const listener of this.#listeners) listener();
  }
}
