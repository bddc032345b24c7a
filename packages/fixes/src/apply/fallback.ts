import { fallback } from "@shalejs/compose";
import {
  type Agent,
  type AgentError,
  type Call,
  defineAgent,
  defineMiddleware,
  type Middleware,
  metered,
  reply,
  wrap,
} from "@shalejs/core";
import { guard } from "@shalejs/middleware";
import type { FallbackConfig, Fix } from "../fix/fix.ts";
import { namesFailure } from "../fix/target.ts";
import { isModelRequest, modelResponse } from "./model-exchange.ts";
import type { Site } from "./site.ts";

type FallbackFix = Fix & { config: FallbackConfig };

/** @param checked The layers that the stand-in's reply must pass, as the agent's would have. */
export function fallbackLayer(fix: FallbackFix, site: Site, checked: Middleware): Middleware {
  const name = fix.config.agent ?? fix.config.model;
  const fallbackIf = (error: AgentError, call: Call) => {
    const movesOn = namesFailure(fix, site.runOf(call).classify(error));
    if (movesOn) site.applied(call);
    return movesOn;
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
