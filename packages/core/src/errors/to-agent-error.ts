import { AgentError } from "./agent-error.ts";
import { causeChain, field } from "./causes.ts";
import { codeOf, statusOf } from "./known-shapes.ts";
import { waitHintMs } from "./wait-hint.ts";

/**
 * Reads anything thrown as a coded error, with the original as its `cause`.
 *
 * It knows HTTP statuses, `Retry-After`, Node's network codes and the errors of the OpenAI,
 * Anthropic and AI SDK clients, also when another error has them as its cause. Anything else is
 * `failed`, and retryable unless it is a programming error.
 */
export function toAgentError(thrown: unknown): AgentError {
  if (thrown instanceof AgentError) return thrown;
  const text = textOf(thrown);
  // No one wrote this text for a remote caller, and it may hold a secret.
  const base = { cause: thrown, expose: false };

  for (const error of causeChain(thrown)) {
    if (error instanceof AgentError) {
      const { code, retryable, retryAfterMs, details, local } = error;
      return new AgentError(code, text, { ...base, retryable, retryAfterMs, details, local });
    }
    const code = codeOf(error);
    if (code === undefined) continue;
    const status = statusOf(error);
    return new AgentError(code, text, {
      ...base,
      retryable: status === NOT_IMPLEMENTED ? false : undefined,
      retryAfterMs: waitHintMs(error),
      details: status === undefined ? undefined : { status },
    });
  }
  return new AgentError("failed", text, { ...base, retryable: !isProgrammingError(thrown) });
}

const NOT_IMPLEMENTED = 501;

function isProgrammingError(thrown: unknown): boolean {
  const name = field(thrown, "name");
  return name === "TypeError" || name === "ReferenceError";
}

function textOf(thrown: unknown): string {
  if (typeof thrown !== "object" || thrown === null) return String(thrown);
  const text = [field(thrown, "message"), field(thrown, "code"), field(thrown, "name")].find(
    (candidate): candidate is string => typeof candidate === "string" && candidate !== "",
  );
  return text ?? "An object with no message was thrown.";
}
