import {
  type Agent,
  AgentError,
  type Call,
  defineMiddleware,
  type Middleware,
  stack,
  wrap,
} from "@shalejs/core";
import { timeout } from "@shalejs/middleware";
import { fallbackLayer } from "../apply/fallback.ts";
import { inputGuard, outputGuard } from "../apply/guard.ts";
import { parameterLayer, promptLayer } from "../apply/model-settings.ts";
import { retryLayer } from "../apply/retry.ts";
import { routingLayer } from "../apply/routing.ts";
import type { Site } from "../apply/site.ts";
import { toolLayer } from "../apply/tool.ts";
import type { Fix, FixType } from "../fix/fix.ts";
import { type OperationType, operationTypeOf } from "../operation.ts";
import type { Held } from "../source/held-fixes.ts";
import type { Context } from "./context.ts";
import { interceptorLayer } from "./interceptors.ts";
import type { Run } from "./run.ts";

/** What one layer wraps. */
export interface Subject {
  readonly next: Agent;
  readonly type: OperationType;
  /** The application's own time limit, which a tool fix may replace. */
  readonly timeoutMs: number | undefined;
}

type Build<Type extends FixType> = (
  fix: Extract<Fix, { type: Type }>,
  site: Site,
) => Middleware | undefined;

/**
 * Puts fixes, given narrowest first, around an agent. One chain serves every session: each fix's
 * layer is passed by for a call in its control arm.
 */
export function buildChain(context: Context, subject: Subject, fixes: readonly Held[]): Agent {
  const { settings, agents, runKey } = context;
  const runOf = (call: Call) => call.get(runKey) as Run;

  /** Widest first, and so outermost: the narrowest has the last word, and the first try. */
  const layers = <Type extends FixType>(type: Type, build: Build<Type>): Middleware[] =>
    fixes.toReversed().flatMap((held) => {
      if (held.fix.type !== type) return [];
      const layer = build(held.fix as Parameters<Build<Type>>[0], {
        type: subject.type,
        settings,
        runOf,
        applied: (call) => runOf(call).markApplied(held),
        agentNamed: (name) => agents.get(name) as Agent,
      });
      return layer ? [onlyIf((call) => runOf(call).treats(held), layer)] : [];
    });

  // Each attempt is checked, and so is whatever answers in the agent's place.
  const checkOutput = stack(...layers("guard", outputGuard));
  const limitOf = (call: Call) =>
    fixes.find((held) => timeLimitOf(held.fix) !== undefined && runOf(call).treats(held))?.fix;
  const limit = (ms: number | undefined, owner?: Fix) =>
    ms === undefined ? [] : [onlyIf((call) => limitOf(call) === owner, timeout({ ms }))];

  return wrap(
    subject.next,
    ...layers("guard", inputGuard),
    ...layers("fallback", (fix, site) => fallbackLayer(fix, site, checkOutput)),
    ...layers("retry", retryLayer),
    checkOutput,
    // The first router to claim a call has it, so here the narrowest goes outermost.
    ...layers("routing", routingLayer).reverse(),
    ...layers("prompt", promptLayer),
    ...layers("parameter", parameterLayer),
    ...layers("tool", toolLayer),
    ...(settings.enabled ? settings.interceptors : []).map((own) => interceptorLayer(own, runOf)),
    ...fixes.flatMap(({ fix }) => limit(timeLimitOf(fix), fix)),
    ...limit(subject.timeoutMs),
  );
}

/** Whether every agent that a fix names is registered, and can stand in. If not, it says so. */
export function canReach({ agents, diagnostics }: Context, { next }: Subject, fix: Fix): boolean {
  for (const name of destinationsOf(fix)) {
    const agent = agents.get(name);
    if (agent && isModel(agent) === isModel(next)) continue;
    const why = agent
      ? "Only a model can stand in for a model, and for nothing else."
      : `It is not registered. These are: ${[...agents.keys()].join(", ") || "none"}.`;
    const problem = `Fix "${fix.id}" cannot send the calls of "${next.name}" to ${JSON.stringify(name)}. ${why}`;
    diagnostics.problem(new AgentError("not_found", problem));
    return false;
  }
  return true;
}

function destinationsOf({ type, config }: Fix): string[] {
  if (type === "routing") return config.rules.map(({ to }) => to);
  const name = type === "fallback" ? (config.agent ?? config.model) : undefined;
  return name === undefined ? [] : [name];
}

function isModel(agent: Agent): boolean {
  return operationTypeOf(agent) === "model";
}

function timeLimitOf({ type, config }: Fix): number | undefined {
  return type === "tool" ? config.timeoutMs : undefined;
}

function onlyIf(holds: (call: Call) => boolean, layer: Middleware): Middleware {
  return defineMiddleware(
    "fix",
    (next) => {
      const fixed = layer(next);
      return (input, call) => (holds(call) ? fixed : next).process(input, call);
    },
    { prompt: true },
  );
}
