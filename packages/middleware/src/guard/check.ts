import {
  AgentError,
  type Awaitable,
  type Call,
  type Message,
  message,
  type StandardSchema,
} from "@shalejs/core";
import { type OptionRule, validate } from "@shalejs/core/toolkit";

/**
 * A schema for the content, whose output takes the content's place. Or a function of the whole
 * message: `true` or nothing passes it, and `false` or a reason for the caller refuses it.
 */
export type GuardCheck =
  | StandardSchema
  // biome-ignore lint/suspicious/noConfusingVoidType: a check that only throws returns void
  | ((message: Message, call: Call) => Awaitable<boolean | string | undefined | void>);

export type Side = "input" | "output";

export const checkRule: OptionRule = {
  expected: "a Standard Schema or a function",
  test: (value) => typeof value === "function" || "~standard" in Object(value),
};

/** Gives the message to go on with, or else the refusal. It throws only if the check itself does. */
export async function applyCheck(
  check: GuardCheck,
  given: Message,
  call: Call,
  agent: string,
  side: Side,
): Promise<Message | AgentError> {
  const code = `invalid_${side}` as const;
  const subject = `The ${side} of agent "${agent}"`;

  // Asked first, since some libraries' schemas are functions as well.
  if ("~standard" in check) {
    try {
      const content = await validate(check, given.content, { code, subject });
      return Object.is(content, given.content) ? given : message(content, given);
    } catch (thrown) {
      if (thrown instanceof AgentError && thrown.code === code) return thrown;
      throw thrown;
    }
  }

  const verdict: unknown = await check(given, call);
  if (verdict === true || verdict === undefined) return given;
  if (verdict === false || typeof verdict === "string") {
    return new AgentError(code, `${subject} was refused${verdict ? `: ${verdict}` : "."}`);
  }
  throw new TypeError(
    `The ${side} guard of agent "${agent}" must return true, false, a reason or nothing.`,
  );
}
