import { type Agent, AgentError, type Call, type Message } from "@shalejs/core";
import { rules } from "@shalejs/core/toolkit";
import { NO_KEY } from "./buckets.ts";
import type { RateLimitSettings } from "./options.ts";

/** One call, with the tokens that it asks of which bucket. */
export interface Claim {
  readonly next: Agent;
  readonly input: Message;
  readonly call: Call;
  readonly key: string;
  readonly cost: number;
}

/** Asks the user's `key` and `cost`, and refuses an answer that no wait could make good. */
export function claimFor(
  settings: RateLimitSettings,
  next: Agent,
  input: Message,
  call: Call,
): Claim {
  const { burst } = settings;
  const key = settings.key?.(input, call) ?? NO_KEY;
  const cost = typeof settings.cost === "number" ? settings.cost : settings.cost(input, call);
  if (typeof key !== "string") throw badAnswer("key", next, key, "a string or undefined");
  checkCost("cost", next, cost);
  if (cost <= burst) return { next, input, call, key, cost };

  const agent = next.name;
  call.report({ type: "rate_limit.rejected", agent, attributes: { reason: "too_large" } });
  const problem = `A call to agent "${agent}" costs ${cost} tokens, but its rate limit never holds more than ${burst}. Send less, or raise burst.`;
  throw new AgentError("too_large", problem, { details: { cost, burst }, local: true });
}

/** The tokens that a call really used. */
export function usedBy(settings: RateLimitSettings, claim: Claim, output: Message): number {
  const used = settings.actualCost?.(output, claim.call) ?? claim.cost;
  checkCost("actualCost", claim.next, used);
  return used;
}

function checkCost(option: string, next: Agent, cost: unknown): void {
  const { test, expected } = rules.nonNegative;
  if (!test(cost)) throw badAnswer(option, next, cost, expected);
}

function badAnswer(option: string, next: Agent, answer: unknown, expected: string): AgentError {
  // Anything but a number may be content, which stays out of errors.
  const given = typeof answer === "number" ? answer : `a value of type ${typeof answer}`;
  const problem = `rateLimit's ${option} gave ${given} for agent "${next.name}". It must give ${expected}.`;
  return new AgentError("invalid_input", problem, { local: true });
}
