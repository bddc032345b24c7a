import {
  type Agent,
  type Awaitable,
  type Call,
  type CallOptions,
  callKey,
  defineAgent,
  type Message,
  type Middleware,
  message,
  reply,
  toAgent,
} from "@shalejs/core";
import { Diagnostics } from "./diagnostics.ts";
import { classifier } from "./failure/classify.ts";
import type { Fix } from "./fix/fix.ts";
import { isForFailure } from "./fix/target.ts";
import type { Context } from "./layer/context.ts";
import { type FixLayerOptions, fixLayer } from "./layer/layer.ts";
import { chooseArm } from "./layer/run.ts";
import { type FixRuntimeOptions, settingsOf } from "./options.ts";
import { Reporter } from "./report/reporter.ts";
import type { FixStats } from "./report/stats.ts";
import { Feed } from "./source/feed.ts";
import { HeldFixes } from "./source/held-fixes.ts";
import { openSource } from "./source/open.ts";
import { firstStep, nextStep, type PendingStep, type Step, steppedAgent } from "./steps.ts";

/** Names code of your own as an agent, a model or a tool, so that fixes can target it. */
export interface OperationOptions extends FixLayerOptions {
  name: string;
}

/** Holds the fixes in force, and makes the layers that apply them. */
export interface FixRuntime extends AsyncDisposable {
  /** Reads the source, and follows it from then on. A source that is down does not make it fail. */
  start(): Promise<void>;
  /** Stops following, drops all fixes but the guards, and sends what is left to report. */
  stop(): Promise<void>;
  /** The same as `stop`. */
  close(): Promise<void>;
  /** Reads the source now. It gives `false` if that failed. */
  refresh(): Promise<boolean>;
  /** Sends what there is to report now. */
  flush(): Promise<void>;

  /** The fixes in force, from the narrowest target to the widest. */
  list(): Fix[];
  /** The narrowest fix for a class of failure that this session gets. */
  getFix(errorCode: string, sessionId?: string): Fix | undefined;
  stats(): FixStats[];
  /** Lets fixes send calls to an agent or a model, under its own name unless you give another. */
  register(agent: Agent, name?: string): void;

  /** The layer that applies fixes. Put it around agents, in `aroundModel` and in `aroundTool`. */
  middleware(options?: FixLayerOptions): Middleware;
  /** Puts the layer around a function, which goes by its own name unless you give another. */
  wrapCall<In, Out>(
    fn: (input: In, call: Call) => Awaitable<Out>,
    options?: Partial<OperationOptions>,
  ): (input: In, call?: CallOptions | Call) => Promise<Out>;
  /** Begins a call whose attempts you make yourself. Each step rejects if the call has failed. */
  interceptCall(
    operation: OperationOptions,
    input: Message,
    call?: CallOptions | Call,
  ): Promise<Step>;
  /** Hands in an attempt's reply. */
  interceptResponse(step: PendingStep, output: Message): Promise<Step>;
  /** Hands in what an attempt threw. If it is to be tried again, this waits out the backoff. */
  interceptError(step: PendingStep, error: unknown): Promise<Step>;
}

/** How many operations of `interceptCall` keep their layer, and so their retry budget. */
const MAX_STEPPED = 1000;

/**
 * Makes a runtime that applies fixes from a dashboard, a file or a list.
 *
 * @example
 * const fixes = createFixRuntime({ source: "http://127.0.0.1:7400" });
 * await fixes.start();
 * const watched = wrap(agent, fixes.middleware());
 */
export function createFixRuntime(options: FixRuntimeOptions = {}): FixRuntime {
  const settings = settingsOf(options);
  const { source, dashboard } = openSource(settings);
  const diagnostics = new Diagnostics(settings);
  const held = new HeldFixes(settings, diagnostics);
  const feed = new Feed(source, held, settings, diagnostics);
  const reporter =
    dashboard && settings.trackEffectiveness
      ? new Reporter(dashboard, settings, diagnostics)
      : undefined;
  const agents = new Map<string, Agent>();
  const stepped = new Map<string, Agent>();
  const context: Context = {
    settings,
    held,
    agents,
    classify: classifier(settings.failureRules, (error) => diagnostics.problem(error)),
    diagnostics,
    reporter,
    runKey: callKey("fixes"),
  };

  const register = (given: Agent, name?: string) => {
    const agent = toAgent(given);
    const key = name ?? agent.name;
    if (agents.has(key)) throw new TypeError(`An agent is already registered as "${key}".`);
    agents.set(key, agent);
  };
  const stop = async () => {
    feed.stop();
    held.release();
    if (reporter) reporter.open = false;
    await reporter?.flush();
  };

  for (const [name, agent] of Object.entries(settings.agents)) register(agent, name);
  // There is nothing to wait for, and a guard must not be off because `start` was forgotten.
  if (Array.isArray(settings.source)) held.replace(settings.source);

  return {
    start() {
      if (reporter) reporter.open = true;
      return feed.start();
    },
    stop,
    close: stop,
    [Symbol.asyncDispose]: stop,
    refresh: () => feed.refresh(),
    flush: async () => reporter?.flush(),

    list: () => held.all.map(({ fix }) => fix),
    getFix(errorCode, sessionId) {
      if (settings.dryRun) return undefined;
      const treats = (fix: Fix) => chooseArm(fix, sessionId, settings.abTesting) === "treatment";
      return held.all.find(({ fix }) => isForFailure(fix, errorCode) && treats(fix))?.fix;
    },
    stats: () =>
      held.all.map(({ fix: { id, type }, tally }) => ({
        id,
        type,
        applied: tally.applied,
        treatment: tally.of("treatment"),
        control: tally.of("control"),
      })),
    register,

    middleware: (layer = {}) => fixLayer(context, layer),
    wrapCall<In, Out>(
      fn: (input: In, call: Call) => Awaitable<Out>,
      { name = fn?.name || "function", ...layer }: Partial<OperationOptions> = {},
    ) {
      if (typeof fn !== "function") throw new TypeError("wrapCall takes a function.");
      const plain = defineAgent<In, Out>(name, async ({ content }, call) =>
        reply(await fn(content, call)),
      );
      const agent = fixLayer(context, layer)(plain);
      return async (input: In, call?: CallOptions | Call) =>
        (await agent.process(message(input), call)).content;
    },
    async interceptCall(operation, input, call) {
      const { name, ...layer } = operation;
      const key = JSON.stringify(operation);
      const agent = stepped.get(key) ?? steppedAgent(name, fixLayer(context, layer));
      if (stepped.size >= MAX_STEPPED) stepped.clear();
      stepped.set(key, agent);
      return firstStep(agent, input, call);
    },
    interceptResponse: (step, output) => nextStep(step, () => output),
    interceptError: (step, error) =>
      nextStep(step, () => {
        throw error;
      }),
  };
}
