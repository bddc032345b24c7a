import type { Call, Store } from "@shalejs/core";
import type { Definition } from "./definition.ts";
import { answerTo } from "./run/answer.ts";
import type { Data } from "./run/branch.ts";
import { forkOf } from "./run/fork.ts";
import { type LiveRun, record } from "./run/live-run.ts";
import { newRun, type RunState } from "./run/run-state.ts";
import { advance } from "./run/runner.ts";
import { Checkpoints } from "./storage/checkpoints.ts";
import { checkTakeover, ownerFor, succeeds } from "./storage/owner.ts";
import { revive } from "./storage/revive.ts";
import { isConflict, type Loaded, RunLog } from "./storage/run-log.ts";
import { loadStep, needStore } from "./storage/runs.ts";

interface Common {
  readonly runId: string;
  /** The same for a repeat of this request, such as a retry. */
  readonly key: string;
  /** Metadata for the messages of agent nodes. */
  readonly metadata?: Data;
}

export interface Resumption extends Common {
  readonly kind: "resume";
  readonly answer?: unknown;
  readonly pause?: string;
  readonly force?: boolean;
}

/** What a caller wants of a graph. */
export type Request =
  | (Common & { readonly kind: "start"; readonly input: Data })
  | (Common & {
      readonly kind: "fork";
      readonly from: string;
      readonly step?: number;
      readonly update?: Data;
    })
  | Resumption;

/** Starts and resumes the runs of one graph. */
export class Engine {
  readonly #graph: Definition;
  readonly #store: Store | undefined;
  readonly #keepSteps: number | undefined;
  /** The stored runs that this graph is working on, by user and id. */
  readonly #active = new Map<string, { call: Call; over: Promise<unknown> }>();

  constructor(graph: Definition, store: Store | undefined, keepSteps: number | undefined) {
    this.#graph = graph;
    this.#store = store;
    this.#keepSteps = keepSteps;
  }

  /** Resolves with the run when it is done or paused. */
  async handle(request: Request, call: Call): Promise<RunState> {
    const graph = this.#graph;
    const { runId, metadata } = request;
    if (request.kind === "start" && !this.#store) {
      const state = this.#newRun(request.input, "", call);
      await advance({ graph, runId, state, journal: undefined, metadata }, call);
      return state;
    }

    const log = new RunLog(graph, needStore(graph, this.#store), call.userId, runId);
    const key = JSON.stringify([call.userId, runId]);
    for (let other = this.#active.get(key); other; other = this.#active.get(key)) {
      // One that is cancelled is only recording that it stopped, and this call may well be its retry.
      if (!other.call.cancelled && !succeeds(ownerFor(call), ownerFor(other.call)))
        throw log.conflict("is running already");
      await other.over;
    }
    call.throwIfCancelled();
    const work =
      request.kind === "resume"
        ? this.#resume(log, request, call)
        : this.#begin(log, request, call);
    const result = work.finally(() => this.#active.delete(key));
    this.#active.set(key, { call, over: result.catch(() => {}) });
    return result;
  }

  #newRun(input: Data, startKey: string, call: Call): RunState {
    const { schema, shape } = this.#graph;
    const beginning = {
      version: schema.version,
      startKey,
      owner: ownerFor(call),
      keepsWrites: false,
    };
    return newRun(beginning, shape.entries, schema.create(input));
  }

  async #begin(log: RunLog, request: Exclude<Request, Resumption>, call: Call): Promise<RunState> {
    const { key } = request;
    const run =
      request.kind === "start"
        ? this.#newRun(request.input, key, call)
        : await this.#forked(request, call);
    for (let position = 0; ; ) {
      const loaded = { run, position, snapshot: undefined, weight: 0 };
      const journal = new Checkpoints(log, loaded, this.#keepSteps);
      journal.addImage();
      const conflict = await conflictIn(journal.flush());
      if (!conflict) {
        await advance({ ...request, graph: this.#graph, state: run, journal }, call);
        return run;
      }
      const end = await log.end();
      if (!end?.deleted || end.position === position) {
        const existing = await log.load();
        // A repeat of the call that started it, such as a retry, goes on from where it got to.
        if (existing.run.startKey !== key) throw conflict;
        return this.#resume(log, { ...request, kind: "resume" }, call, existing);
      }
      await log.dropBefore(end);
      ({ position } = end);
    }
  }

  async #forked(
    { from, step, update, key }: Extract<Request, { kind: "fork" }>,
    call: Call,
  ): Promise<RunState> {
    const graph = this.#graph;
    const source = await loadStep(
      new RunLog(graph, needStore(graph, this.#store), call.userId, from),
      step,
    );
    const run = forkOf(graph, revive(graph, source.run).state, update ?? {});
    return { ...run, startKey: key, owner: ownerFor(call) };
  }

  async #resume(log: RunLog, request: Resumption, call: Call, known?: Loaded): Promise<RunState> {
    const loaded = known ?? (await log.load());
    const { state, changed } = revive(this.#graph, loaded.run);
    const { resumes, answerKeys } = state;
    const repeat = answerKeys.includes(request.key);
    const answer =
      request.answer === undefined || repeat ? undefined : answerTo(log, state, request);
    if (!answer && (state.status === "done" || state.status === "paused")) return state;
    const owner = ownerFor(call);
    if (!request.force) checkTakeover(log, state.owner, owner);

    const journal = new Checkpoints(log, { ...loaded, run: state }, this.#keepSteps);
    const run: LiveRun = { ...request, graph: this.#graph, state, journal };
    if (changed) journal.addImage();
    record(run, { type: "resume", owner });
    if (answer) record(run, answer);
    // Of two callers who have read the same log, this lets one through.
    const conflict = await conflictIn(journal.flush());
    if (conflict) {
      // If the run is still stopped, what came between was only the late result of an effect.
      const now = await log.load();
      const stopped = now.run.resumes === resumes && !now.run.owner;
      // A worker that has been replaced may still be writing. A new answer could meet the wrong question.
      const insists =
        owner.turn !== undefined && (!answer || now.run.answerKeys.includes(request.key));
      if (now.run.uid !== state.uid || now.position === loaded.position) throw conflict;
      if (!stopped && !insists) throw conflict;
      call.throwIfCancelled();
      return this.#resume(log, request, call, now);
    }
    await advance(run, call);
    return state;
  }
}

/** Gives the conflict that a write fails with, and throws any other failure. */
function conflictIn(write: Promise<void>): Promise<unknown> {
  return write.catch((thrown) => {
    if (isConflict(thrown)) return thrown;
    throw thrown;
  });
}
