import { AgentError, type Message, message, type PageOptions, toAgentError } from "@shalejs/core";
import { type BridgeCallOptions, type BridgeContext, tooManyCalls } from "@shalejs/wire";
import { Attempt, cancelledByUser, type Save, type Send } from "./attempt.ts";
import type { Graphs } from "./graphs.ts";
import { namespaceOf, type WorkflowSettings } from "./options.ts";
import {
  failed,
  newRecord,
  readRecord,
  type WorkflowRecord,
  type WorkflowView,
  withView,
} from "./record.ts";

type Owner = string | undefined;

/** A request to run a workflow, or to run it further. */
export interface Launch {
  readonly context: BridgeContext;
  readonly owner: Owner;
  readonly id: string;
  /** Whether the answer waits for the outcome. Such a run is cancelled if its caller leaves. */
  readonly wait: boolean;
  readonly options: BridgeCallOptions;
}

/**
 * Runs of graphs, by owner and id. It reaches a served graph through `process` alone, so that may
 * be behind layers or on another server.
 */
export class Workflows {
  readonly #settings: WorkflowSettings;
  readonly #graphs: Graphs;
  readonly #attempts = new Map<string, Attempt>();
  /** The attempts, and those whose first write is under way. */
  #running = 0;

  constructor(settings: WorkflowSettings, graphs: Graphs) {
    this.#settings = settings;
    this.#graphs = graphs;
  }

  async start(launch: Launch, graph: string, input: unknown): Promise<WorkflowView> {
    const data = await this.#graphs.get(launch.owner, graph);
    const record = newRecord(launch.id, graph, {
      input,
      data,
      sessionId: launch.options.sessionId,
    });
    return this.#launch(launch, record, 0, message(input), record.key);
  }

  async resume(launch: Launch, given: { answer: unknown; pause?: string }): Promise<WorkflowView> {
    const { record, version } = await this.#load(launch.owner, launch.id);
    const { runId, view } = record;
    if (view.status === "done") return view;
    if (view.status === "running") throw conflict(launch.id, "is running already");
    const again = withView(record, { status: "running", error: undefined });
    if (runId !== undefined) {
      const input = message(null, { metadata: { resume: { runId, ...given } } });
      return this.#launch(launch, again, version, input, undefined);
    }
    if (given.answer !== undefined) throw conflict(launch.id, "has asked nothing. Send no answer");
    return this.#launch(launch, again, version, message(record.input), record.key);
  }

  async get(owner: Owner, id: string): Promise<WorkflowView> {
    const { view } = (await this.#load(owner, id)).record;
    const live = view.status === "running" ? this.#attempts.get(keyOf(owner, id)) : undefined;
    return live?.record.view ?? view;
  }

  async list(owner: Owner, page: PageOptions<string>): Promise<object[]> {
    const entries = await this.#settings.store.list<WorkflowRecord>(spaceOf(owner), page);
    return entries.map((entry) => {
      const { workflow_id, graph, status } = readRecord(entry).view;
      return { workflow_id, graph, status };
    });
  }

  /** A workflow that has ended stays as it is. */
  async cancel(owner: Owner, id: string): Promise<WorkflowView> {
    await this.#stop(owner, id);
    for (let tries = 1; ; tries++) {
      const { record, version } = await this.#load(owner, id);
      if (record.view.status !== "running" && record.view.status !== "paused") return record.view;
      const cancelled = failed(record, cancelledByUser());
      try {
        await this.#saver(owner, id)(cancelled, version);
        return cancelled.view;
      } catch (thrown) {
        // Another server's beat came between the read and the write.
        if (toAgentError(thrown).code !== "conflict" || tries === 3) throw thrown;
      }
    }
  }

  async delete(owner: Owner, id: string): Promise<boolean> {
    await this.#stop(owner, id);
    const { store } = this.#settings;
    const entry = await store.get<WorkflowRecord>(spaceOf(owner), id);
    if (!entry) return false;
    // The checkpoints go first: a delete that is cut short leaves a workflow to delete again.
    const { data, key } = readRecord(entry);
    if (data) await this.#graphs.deleteRun(owner, data.name, key);
    return store.delete(spaceOf(owner), id);
  }

  async #stop(owner: Owner, id: string): Promise<void> {
    const attempt = this.#attempts.get(keyOf(owner, id));
    attempt?.cancel();
    await attempt?.over;
  }

  async #load(owner: Owner, id: string): Promise<{ record: WorkflowRecord; version: number }> {
    const entry = await this.#settings.store.get<WorkflowRecord>(spaceOf(owner), id);
    if (entry) return { record: readRecord(entry), version: entry.version };
    throw new AgentError("not_found", `You have no workflow ${JSON.stringify(id)}.`);
  }

  #saver(owner: Owner, id: string): Save {
    const { store, workflowTtlMs: ttlMs } = this.#settings;
    return (record, ifVersion) => store.put(spaceOf(owner), id, record, { ifVersion, ttlMs });
  }

  async #launch(
    launch: Launch,
    record: WorkflowRecord,
    ifVersion: number,
    input: Message,
    idempotencyKey: string | undefined,
  ): Promise<WorkflowView> {
    const { context, owner, id, wait, options } = launch;
    const { maxRunning } = this.#settings;
    const send = this.#sender(launch, record, input, idempotencyKey);
    if (this.#running >= maxRunning) throw tooManyCalls(maxRunning, "maxRunning", false);

    const [save, key] = [this.#saver(owner, id), keyOf(owner, id)];
    this.#running++;
    const version = await save(record, ifVersion).catch((thrown) => {
      this.#running--;
      if (toAgentError(thrown).code !== "conflict") throw thrown;
      throw conflict(id, ifVersion === 0 ? "exists already" : "was changed by another request");
    });
    const onProgress = wait ? options.onProgress : undefined;
    const attempt = new Attempt(context, { record, version }, save, send, onProgress);
    this.#attempts.set(key, attempt);
    const over = attempt.over.finally(() => {
      this.#running--;
      if (this.#attempts.get(key) === attempt) this.#attempts.delete(key);
    });
    if (!wait) {
      over.catch((thrown) => context.report(thrown));
      return record.view;
    }

    const { view } = await over;
    if (!attempt.failure) return view;
    const { code, message, retryable, retryAfterMs, details } = attempt.failure;
    const named = { ...details, workflow_id: id };
    throw new AgentError(code, message, { retryable, retryAfterMs, details: named });
  }

  /** Checks now that the caller may run the graph, so that a refusal leaves no record. */
  #sender(
    { context, wait, options }: Launch,
    { view: { graph }, data, key, sessionId }: WorkflowRecord,
    input: Message,
    idempotencyKey: string | undefined,
  ): Send {
    const terms = { ...options, sessionId, idempotencyKey, independent: !wait };
    if (!data) {
      checkServed(context, graph);
      return (more) => context.call(graph, input, { ...terms, ...more });
    }
    const run = this.#graphs.runner(context, data, key);
    return (more) => context.run(graph, (call) => run(input, call), { ...terms, ...more });
  }
}

function checkServed(context: BridgeContext, name: string): void {
  try {
    context.agent(name);
  } catch (thrown) {
    if (toAgentError(thrown).code !== "not_found") throw thrown;
    const problem = `You have no graph or agent named ${JSON.stringify(name)}. See graph/list and agent/list.`;
    throw new AgentError("not_found", problem);
  }
}

function spaceOf(owner: Owner) {
  return namespaceOf("workflows", owner);
}

function keyOf(owner: Owner, id: string): string {
  return JSON.stringify([owner, id]);
}

function conflict(id: string, state: string): AgentError {
  return new AgentError("conflict", `Workflow ${JSON.stringify(id)} ${state}.`);
}
