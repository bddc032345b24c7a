import type { AgentError } from "@shalejs/core";
import { type OptionRule, rules } from "@shalejs/core/toolkit";
import type { Operation } from "../operation.ts";
import { FAILURE_CODE, failureCode } from "./codes.ts";

export interface FailureRule {
  /** `MODULE.CATEGORY.DETAIL`, such as `MODEL.CONTEXT_WINDOW.EXCEEDED`. */
  readonly code: string;
  /** What was thrown, if not an `AgentError`, is the error's `cause`. */
  when(error: AgentError, operation: Operation): boolean;
}

export const FAILURE_RULES: OptionRule = {
  expected: 'a list of { code: "MODULE.CATEGORY.DETAIL", when(error, operation) }',
  test: (value) =>
    Array.isArray(value) &&
    value.every(
      (rule) =>
        rules.function.test(rule?.when) && FAILURE_CODE.test(rule.code) && rule.code.length <= 200,
    ),
};

export type Classifier = (error: AgentError, operation: Operation) => string;

/** A rule that throws is passed over, since it must not replace the error that it was asked about. */
export function classifier(
  own: readonly FailureRule[],
  onFault: (error: Error) => void,
): Classifier {
  return (error, operation) => {
    for (const rule of own) {
      try {
        if (rule.when(error, operation) === true) return rule.code;
      } catch (cause) {
        onFault(new Error(`The failure rule for ${rule.code} threw.`, { cause }));
      }
    }
    const { side, fix } = error.details ?? {};
    if (fix !== undefined && (side === "input" || side === "output")) {
      return `${operation.type}.GUARD.${side}_REFUSED`.toUpperCase();
    }
    return failureCode(operation.type, error.code);
  };
}
