import { AgentError, type ErrorCode } from "@shalejs/core";

/** The SDK's own errors, by name. Those of the OpenAI client are known to `toAgentError` already. */
const KNOWN: ReadonlyMap<unknown, readonly [ErrorCode, problem: string, retryable?: false]> =
  new Map([
    ["MaxTurnsExceededError", ["too_large", "still called tools at its maxTurns"]],
    ["ModelBehaviorError", ["invalid_output", "got an answer that it cannot use"]],
    ["InvalidToolInputError", ["invalid_output", "got tool arguments that it cannot use"]],
    ["ModelRefusalError", ["invalid_output", "got a refusal from its model", false]],
    ["ModelTimeoutError", ["timeout", "ran out of time for a model request"]],
    ["ToolTimeoutError", ["timeout", "ran out of time for a tool"]],
    ["InputGuardrailTripwireTriggered", ["invalid_input", "refused the input, by a guardrail"]],
    ["OutputGuardrailTripwireTriggered", ["invalid_output", "refused its reply, by a guardrail"]],
    [
      "ToolInputGuardrailTripwireTriggered",
      ["invalid_output", "refused a tool call, by a guardrail"],
    ],
    [
      "ToolOutputGuardrailTripwireTriggered",
      ["invalid_output", "refused a tool's result, by a guardrail"],
    ],
    ["UserError", ["failed", "is set up wrongly", false]],
  ]);

/** Gives an SDK error its code. Its text may quote content, so it is only the `cause`. */
export function failureOf(agent: string, cause: unknown): unknown {
  const known = cause instanceof Error ? KNOWN.get(cause.name) : undefined;
  if (known === undefined) return cause;
  const [code, problem, retryable] = known;
  return new AgentError(code, `Agent "${agent}" ${problem}.`, { retryable, cause });
}
