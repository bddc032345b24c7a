import {
  type Agent,
  type Call,
  type CallOptions,
  defineAgent,
  message,
  reply,
  usageOf,
  wrap,
} from "@shalejs/core";
import { checkOptions, metered, type OptionRule, rules } from "@shalejs/core/toolkit";
import type { StateInput, StateOf, StateUpdate } from "@shalejs/state";
import type { BuildOptions } from "./build-options.ts";
import { type DataSchema, type Definition, withDefinition } from "./definition.ts";
import { Engine, type Request } from "./engine.ts";
import { fingerprint, replyOf, requestOf } from "./messages.ts";
import type { Data } from "./run/branch.ts";
import type { Run } from "./run/report.ts";
import { reportOf } from "./run/summary.ts";
import { toMermaid } from "./shape/mermaid.ts";
import { checkRunId, RUN_ID, type Runs, storedRuns } from "./storage/runs.ts";

interface Calling extends CallOptions {
  /** The call to run within, when an agent of yours runs the graph. */
  call?: Call;
}

export interface RunOptions extends Calling {
  /** Default: a new one. It must not be in use. */
  runId?: string;
}

export interface ResumeOptions extends Calling {
  /** What `step.pause` gives. Without one, the run goes on after a crash or a failure. */
  answer?: unknown;
  /** The id or the node of the pause to answer. Default: the only one. */
  pause?: string;
  /** Takes the run even from a live process of this machine. Default: false. */
  force?: boolean;
}

export interface ForkOptions<Schema> extends RunOptions {
  /** How many of the run's steps to keep. Default: all. */
  step?: number;
  /** Applied to the state before the new run goes on. */
  update?: StateUpdate<Schema>;
}

/** A built graph. As an agent, it takes the first fields of its state, and replies with the last. */
export interface Graph<Schema, In = StateInput<Schema>, Out = StateOf<Schema>>
  extends Agent<In, Out> {
  /** Runs until the graph is done or paused. If a node fails, it rejects with that node's error. */
  run(input: StateInput<Schema>, options?: RunOptions): Promise<Run<StateOf<Schema>>>;
  /** Goes on with a stored run, in any process. Of two resumes at once, one fails as `conflict`. */
  resume(runId: string, options?: ResumeOptions): Promise<Run<StateOf<Schema>>>;
  /** Starts a new run from a step of a stored one, which stays as it is. */
  fork(runId: string, options?: ForkOptions<Schema>): Promise<Run<StateOf<Schema>>>;
  readonly runs: Runs<StateOf<Schema>>;
  /** The nodes, each before those that it leads to, cycles aside. */
  readonly order: readonly string[];
  toMermaid(): string;
}

/** The call itself checks these. */
const ANY: OptionRule = { expected: "anything", test: () => true };
const CALLING: Record<keyof Calling, OptionRule> = {
  call: { expected: "a Call", test: (value) => typeof (value as Call | null)?.fork === "function" },
  ...{
    signal: ANY,
    timeoutMs: ANY,
    sessionId: ANY,
    userId: ANY,
    idempotencyKey: ANY,
    modelSettings: ANY,
  },
  ...{ onChunk: ANY, onProgress: ANY, onEvent: ANY, detached: ANY },
};
const RUNNING = { ...CALLING, runId: RUN_ID };
const RESUMING = { ...CALLING, answer: ANY, pause: rules.text, force: rules.boolean };
const FORKING = { ...RUNNING, step: rules.countOrZero, update: rules.object };

export function createGraph(
  graph: Definition,
  settings: BuildOptions<DataSchema, unknown, unknown>,
): Graph<DataSchema, unknown, unknown> {
  const { name, order, maxSteps } = graph;
  const { store, keepSteps, description } = settings;
  const engine = new Engine(graph, store, keepSteps);
  const handle = async (request: Request, call: Call) =>
    reportOf(graph, request.runId, await engine.handle(request, call)) as Run<Data>;

  const asAgent = defineAgent(
    name,
    (input, call) =>
      metered(call, async (own) =>
        replyOf(graph, await handle(requestOf(graph, input, own, store !== undefined), own)),
      ),
    {
      kind: "graph",
      description,
      members: graph.agents,
      options: { nodes: order, durable: store !== undefined, maxSteps },
    },
  );
  const direct = wrap(
    defineAgent<Request, Run<Data>>(name, ({ content }, call) =>
      metered(call, async (own) => reply(await handle(content, own))),
    ),
    ...graph.use,
  );
  const send = async (request: Request, { call, ...options }: Calling) => {
    const output = await direct.process(message(request), call?.with(options) ?? options);
    const usage = usageOf(output);
    return usage ? { ...output.content, usage } : output.content;
  };

  const built: Graph<DataSchema, unknown, unknown> = {
    ...wrap(asAgent, ...graph.use),
    async run(input, options = {}) {
      checkOptions("run", options, RUNNING);
      const { runId = crypto.randomUUID(), ...calling } = options;
      const key = store ? keyFor(options.idempotencyKey ?? callerKey(options), input) : "";
      return send({ kind: "start", runId, key, input }, calling);
    },
    async resume(runId, options = {}) {
      checkRunId(`Graph "${name}"`, runId);
      checkOptions("resume", options, RESUMING);
      const { answer, pause, force, ...calling } = options;
      // Not the caller's key: one call may well give the same answer to two questions.
      const key = keyFor(options.idempotencyKey, { answer, pause });
      return send({ kind: "resume", runId, key, answer, pause, force }, calling);
    },
    async fork(from, options = {}) {
      checkRunId(`Graph "${name}"`, from);
      checkOptions("fork", options, FORKING);
      const { runId = crypto.randomUUID(), step, update, ...calling } = options;
      const key = keyFor(options.idempotencyKey ?? callerKey(options), { from, step, update });
      return send({ kind: "fork", runId, key, from, step, update }, calling);
    },
    runs: storedRuns(graph, store),
    order,
    toMermaid: () => toMermaid(graph.shape, order),
  };
  return withDefinition(built, graph);
}

function callerKey({ call }: Calling): string | undefined {
  return call?.idempotencyKey;
}

/** What tells a repeat of a request from another. With no idempotency key, only a layer can repeat it. */
function keyFor(idempotencyKey: string | undefined, content: unknown): string {
  if (idempotencyKey === undefined) return crypto.randomUUID();
  try {
    return fingerprint(idempotencyKey, content);
  } catch {
    // A field's transform can take what the codec does not.
    return idempotencyKey;
  }
}
