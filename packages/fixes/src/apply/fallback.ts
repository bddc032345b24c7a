import { fallback } from "@shalejs/compose";
import {
  type Agent,
  type AgentError,
  type Call,
  defineAgent,
  defineMiddleware,
  type ErrorCode,
  type Middleware,
  reply,
  wrap,
} from "@shalejs/core";
import { metered } from "@shalejs/core/toolkit";
import { guard } from "@shalejs/middleware";
import type { FallbackConfig, Fix } from "../fix/fix.ts";
import { namesFailure, spellsOut } from "../fix/target.ts";
import { isModelRequest, modelResponse } from "./model-exchange.ts";
import type { Site } from "./site.ts";

type FallbackFix = Fix & { config: FallbackConfig };

/** Another agent would do what a guard, a check of rights or a budget has just refused. */
const REFUSALS: readonly ErrorCode[] = [
  "invalid_input",
  "unauthenticated",
  "forbidden",
  "budget_exceeded",
];

/** @param checked The layers that the stand-in's reply must pass, as the agent's would have. */
export function fallbackLayer(fix: FallbackFix, site: Site, checked: Middleware): Middleware {
  const name = fix.config.agent ?? fix.config.model;
  const fallbackIf = (error: AgentError, call: Call) => {
    const run = site.runOf(call);
    const code = run.classify(error);
    const isRefusal = fix.config.agent !== undefined && REFUSALS.includes(error.code);
    if (!(isRefusal ? spellsOut(fix, code) : namesFailure(fix, code))) return false;
    run.isRecovering = true;
    site.applied(call);
    return true;
  };
  return defineMiddleware(
    "fallback",
    (next) => {
      const standIn = name === undefined ? fixedAnswer(fix, site, next) : site.agentNamed(name);
      const either = fallback([next, checked(standIn)], { name: next.name, fallbackIf });
      // The attempt that failed was paid for too.
      return (input, call) => metered(call, (own) => either.process(input, own));
    },
    { prompt: true },
  );
}

function fixedAnswer({ id, config }: FallbackFix, { type }: Site, { outputSchema }: Agent): Agent {
  const name = `fix:${id}`;
  const agent = defineAgent(name, ({ content }) => {
    const asModel = type === "model" && isModelRequest(content);
    // A copy, so that a caller who changes it does not change the fix.
    const answer = structuredClone(config.response);
    return reply(asModel ? modelResponse(name, answer) : answer, { metadata: { fix: id } });
  });
  // Callers of a typed agent rely on its type.
  return outputSchema ? wrap(agent, guard({ output: outputSchema })) : agent;
}
