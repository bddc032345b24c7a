import type { ErrorCode } from "@shalejs/core";
import type { Fix } from "@shalejs/fixes";
import type { Failure } from "../types.ts";

/** A fix without its id and its target, which follow from the failure. */
export type Remedy = Pick<Fix, "type" | "config" | "description">;

const SHORTEST_LIMIT_MS = 20;
const REPEATS = "Approve it only if the call is safe to repeat.";

const retryOnce: Remedy = {
  type: "retry",
  config: { maxAttempts: 2, initialDelayMs: 0 },
  description: `Try once more at once, which at most doubles a call's time. ${REPEATS}`,
};

const backOff: Remedy = {
  type: "retry",
  config: { maxAttempts: 3, initialDelayMs: 250, maxDelayMs: 5000 },
  description: `Wait, and try up to twice more. A wait that the far side asks for is kept. ${REPEATS}`,
};

const apologise: Remedy = {
  type: "fallback",
  config: { response: "Sorry, that did not work. Please try again shortly." },
  description: "Answer with an apology. That hides the error from callers, and does not cure it.",
};

const keepToFormat: Remedy = {
  type: "prompt",
  config: { instructions: "Answer in exactly the format that is asked for, and add nothing else." },
  description: "Remind the model of the format that its answers keep missing.",
};

function checkArguments(tool: string): Remedy {
  const instructions = `Before you call the tool ${JSON.stringify(tool)}, check each argument against its schema.`;
  const description = "Tell the model to check the arguments that the tool keeps refusing.";
  return { type: "prompt", config: { instructions }, description };
}

/**
 * Calls that all fail after the same time have met a fixed limit. Two whole attempts would double
 * p99, which an experiment counts as harm, so each gets a little less.
 */
function retrySooner({ examples }: Failure): Remedy | undefined {
  const [least = 0, , third = Infinity] = examples.map((e) => e.latencyMs).sort((a, b) => a - b);
  if (least < SHORTEST_LIMIT_MS || third > 1.25 * least) return undefined;
  const attemptTimeoutMs = Math.round(0.8 * least);
  return {
    type: "retry",
    config: { maxAttempts: 2, initialDelayMs: 0, attemptTimeoutMs },
    description: `Calls hang until a limit of about ${Math.round(least)} ms. Give up a little sooner, and try once more. ${REPEATS}`,
  };
}

/** Under twice the time, so that the experiment's limit on p99 can be met. */
function allowLonger({ examples }: Failure): Remedy {
  const timeoutMs = Math.ceil(1.8 * Math.max(1, ...examples.map(({ latencyMs }) => latencyMs)));
  const description = "Give the tool more time, in case it is slow and not stuck.";
  return { type: "tool", config: { timeoutMs }, description };
}

/**
 * What may help, the likeliest first. It goes by the error and not by the group's code, so it also
 * serves classes that users define. Nothing helps against a refusal that was meant.
 */
export function remediesFor(failure: Failure): Remedy[] {
  const { operation, name, agent, code, examples } = failure;
  const [latest] = examples;
  if (!latest || code.includes(".GUARD.")) return [];
  const isTool = operation === "tool";
  const lastResort = operation === "agent" && apologise;
  const byError: Partial<Record<ErrorCode, (Remedy | false)[]>> = {
    timeout: [retrySooner(failure) ?? retryOnce, isTool && allowLonger(failure), lastResort],
    unavailable: [retryOnce, backOff, lastResort],
    rate_limited: [backOff, lastResort],
    overloaded: [backOff, lastResort],
    circuit_open: [lastResort],
    failed: [latest.retryable && retryOnce, lastResort],
    invalid_output: [!isTool && keepToFormat, retryOnce],
    invalid_input: [isTool && agent !== undefined && checkArguments(name)],
  };
  return (byError[latest.errorCode] ?? []).filter((remedy) => remedy !== false);
}
