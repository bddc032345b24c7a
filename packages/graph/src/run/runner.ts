import { AgentError, type Call, deliveryKey, type Fork } from "@shalejs/core";
import { type Branch, inLaneOrder } from "./branch.ts";
import { type LiveRun, record } from "./live-run.ts";
import { merge } from "./merge.ts";
import { runsAlone, Schedule } from "./schedule.ts";
import { failureOf, takeStep } from "./take-step.ts";

/** Runs nodes until the run is done or paused. The first failure cancels the other branches. */
export async function advance(run: LiveRun, call: Call): Promise<void> {
  const runner = new Runner(run);
  try {
    await call.fork({}, (group) => runner.drive(group));
  } catch (thrown) {
    await run.journal?.fail(failureOf(runner.failedNode, thrown));
    throw thrown;
  }
}

class Runner {
  readonly #run: LiveRun;
  readonly #schedule: Schedule;
  #running = 0;
  #failure: { node: string; thrown: unknown } | undefined;
  #wake: (() => void) | undefined;
  #changed = false;

  constructor(run: LiveRun) {
    this.#run = run;
    this.#schedule = new Schedule(run.graph, run.state.branches.values());
  }

  get failedNode(): string | undefined {
    return this.#failure?.node;
  }

  async drive(group: Fork): Promise<void> {
    try {
      await this.#runNodes(group);
    } catch (thrown) {
      const why = `Graph "${this.#run.graph.name}" cancelled this node, because its run has failed.`;
      if (this.#running > 0) group.cancel(new AgentError("cancelled", why, { local: true }));
      throw thrown;
    }
    const { state, journal } = this.#run;
    const { finished } = this.#schedule;
    if (finished && state.branches.size > 1) this.#join(state.branches.values());
    record(this.#run, { type: "halt", status: finished ? "done" : "paused" });
    await journal?.flush();
  }

  async #runNodes(group: Fork): Promise<void> {
    const { journal } = this.#run;
    for (;;) {
      this.#changed = false;
      const ready = this.#schedule.take(this.#meet);
      if (ready.length === 0 && this.#running === 0) return;
      // A node starts only when what led to it is durable, or a crash could repeat it under a new key.
      if (journal) await journal.flush();
      if (!this.#failure) {
        group.throwIfCancelled();
        group.get(deliveryKey)?.throwIfLost();
        for (const branch of ready) this.#start(branch, group);
      }
      if (!this.#changed) {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
      if (this.#failure) throw this.#failure.thrown;
    }
  }

  async #start(branch: Branch, group: Fork): Promise<void> {
    this.#running++;
    try {
      const event = await takeStep(this.#run, branch, group);
      if (group.cancelled) group.throwIfCancelled();
      const made = record(this.#run, event);
      this.#schedule.release(branch);
      for (const next of event.type === "pause" ? [branch] : made) this.#schedule.add(next);
    } catch (thrown) {
      this.#failure ??= { node: branch.node, thrown };
    }
    this.#running--;
    this.#changed = true;
    this.#wake?.();
  }

  /** Makes one branch of those that wait for the same node. */
  readonly #meet = (waiting: Branch[]): Branch[] => {
    const groups = new Map<string | Branch, Branch[]>();
    for (const branch of inLaneOrder(waiting)) {
      const key = runsAlone(branch) ? branch : branch.node;
      const group = groups.get(key) ?? [];
      group.push(branch);
      groups.set(key, group);
    }
    const met = [...groups.values()].flatMap((group) =>
      group.length > 1 ? this.#join(group) : group,
    );
    // Or a resume would hold back, for the round after, those that had not finished.
    if (met.length > 1) record(this.#run, { type: "round", branches: met.map(({ id }) => id) });
    return met;
  };

  #join(arrived: Iterable<Branch>): Branch[] {
    const members = inLaneOrder(arrived);
    const state = merge(this.#run.graph, members);
    return record(this.#run, {
      type: "join",
      branches: members.map(({ id }) => id),
      state,
    });
  }
}
