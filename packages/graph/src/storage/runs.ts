import { AgentError, currentCall, type Store } from "@shalejs/core";
import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";
import type { Definition } from "../definition.ts";
import type { Data } from "../run/branch.ts";
import type { Run, RunStatus } from "../run/report.ts";
import { reportOf } from "../run/summary.ts";
import { imageOf } from "./image.ts";
import { checkAbandoned } from "./owner.ts";
import { revive } from "./revive.ts";
import { type Loaded, RunLog, runsNamespace } from "./run-log.ts";

export interface RunSummary {
  readonly runId: string;
  /** `unreadable` if it cannot be decrypted. `read` says why. */
  readonly status: RunStatus | "unreadable";
  readonly updatedAt: Date;
}

interface Whose {
  /** Whose runs. Default: the current call's user, else those that were run with no user. */
  userId?: string;
}

/** A graph's stored runs. */
export interface Runs<State> {
  /** Up to `limit` (100) runs, in the order of their ids, from the one past `after`. */
  list(
    options?: Whose & { status?: RunSummary["status"]; after?: string; limit?: number },
  ): Promise<RunSummary[]>;
  /** A run as it is now, or as it was when `step` steps had finished. */
  read(runId: string, options?: Whose & { step?: number }): Promise<Run<State, RunStatus>>;
  /** Drops all but the last `keepSteps` steps. The run can still be resumed, and may be running. */
  prune(runId: string, options: Whose & { keepSteps: number }): Promise<void>;
  /** Removes a run, and says whether there was one. `force` is as for `resume`. */
  delete(runId: string, options?: Whose & { force?: boolean }): Promise<boolean>;
}

export const RUN_ID: OptionRule = {
  expected: "a string of 1 to 256 characters",
  test: (value) => rules.text.test(value) && (value as string).length <= 256,
};

export function checkRunId(owner: string, runId: string): void {
  checkOptions(owner, { runId }, { runId: rules.required(RUN_ID) });
}

const userId = { expected: "a string", test: (value: unknown) => typeof value === "string" };

export function needStore(graph: Definition, store: Store | undefined): Store {
  if (store) return store;
  throw new AgentError("not_found", `Graph "${graph.name}" keeps no runs. Give build() a store.`);
}

/** The run when `step` steps had finished, or as it is now. */
export async function loadStep(log: RunLog, step: number | undefined): Promise<Loaded> {
  const loaded = await (step === undefined ? log.load() : log.loadUpTo(step));
  const steps = loaded?.run.path.length;
  if (loaded && (step === undefined || steps === step)) return loaded;
  const why = loaded ? `has only ${steps} steps` : `no longer keeps step ${step}`;
  throw new AgentError(
    "not_found",
    `Run ${JSON.stringify(log.runId)} of graph "${log.graph.name}" ${why}.`,
  );
}

export function storedRuns(graph: Definition, given: Store | undefined): Runs<Data> {
  const userOf = (options: Whose) => options.userId ?? currentCall()?.userId;
  const logOf = (runId: string, options: Whose) => {
    checkRunId("runs", runId);
    return new RunLog(graph, needStore(graph, given), userOf(options), runId);
  };

  return {
    async list(options = {}) {
      const status = rules.oneOf("running", "paused", "done", "failed", "unreadable");
      checkOptions("runs.list", options, { userId, status, after: rules.text, limit: rules.count });
      const [store, user] = [needStore(graph, given), userOf(options)];
      const { limit = 100 } = options;
      const found: RunSummary[] = [];
      for (let { after } = options, more = true; more && found.length < limit; ) {
        const page = await store.listLogs(runsNamespace(graph, user), { after, limit: 100 });
        [after, more] = [page.at(-1)?.key, page.length === 100];
        const statuses = await Promise.all(
          page.map(({ key }) => statusOf(new RunLog(graph, store, user, key))),
        );
        for (const [index, { key: runId, updatedAt }] of page.entries()) {
          const status = statuses[index];
          if (status && status === (options.status ?? status))
            found.push({ runId, status, updatedAt });
        }
      }
      return found.slice(0, limit);
    },

    async read(runId, options = {}) {
      checkOptions("runs.read", options, { userId, step: rules.countOrZero });
      const { run } = await loadStep(logOf(runId, options), options.step);
      return reportOf(graph, runId, revive(graph, run).state);
    },

    async prune(runId, options) {
      checkOptions("runs.prune", options, { userId, keepSteps: rules.required(rules.countOrZero) });
      const log = logOf(runId, options);
      const steps = (await log.load()).run.path.length - options.keepSteps;
      const oldest = steps > 0 ? await log.loadUpTo(steps) : undefined;
      if (!oldest) return;
      const snapshot = await log.saveSnapshot(
        imageOf(oldest.run, (data) => data),
        oldest.position,
      );
      if (snapshot) await log.dropBefore(snapshot);
    },

    async delete(runId, options = {}) {
      checkOptions("runs.delete", options, { userId, force: rules.boolean });
      const log = logOf(runId, options);
      const end = await log.end();
      if (!end) return false;
      if (!end.deleted && !options.force && end.record().type !== "halt")
        checkAbandoned(log, (await log.load()).run.owner);
      // A removal that a crash cut short is finished now.
      await (end.deleted ? log.dropBefore(end) : log.remove(end.position));
      return !end.deleted;
    },
  };
}

async function statusOf(log: RunLog): Promise<RunSummary["status"] | undefined> {
  const end = await log.end();
  if (!end || end.deleted) return undefined;
  try {
    const record = end.record();
    return record.type === "halt" ? record.status : "running";
  } catch {
    return "unreadable";
  }
}
