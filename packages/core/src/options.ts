import { isAgent } from "./agent/agent.ts";
import { show } from "./show.ts";

/** What one option must be. */
export interface OptionRule {
  /** Completes "must be …" in the error. */
  readonly expected: string;
  test(value: unknown): boolean;
  /** Default: false, so the option may be left out. */
  readonly required?: boolean;
}

function numberRule(expected: string, test: (value: number) => boolean): OptionRule {
  return { expected, test: (value) => typeof value === "number" && test(value) };
}

function typeRule(expected: string, type: string): OptionRule {
  return { expected, test: (value) => typeof value === type && value !== null };
}

/** The common rules for `checkOptions`. */
export const rules: {
  /** 1, 2, 3 and so on, or `Infinity`. */
  readonly count: OptionRule;
  /** 0, 1, 2 and so on, or `Infinity`. */
  readonly countOrZero: OptionRule;
  /** A finite number above 0. */
  readonly positive: OptionRule;
  /** A finite number, 0 or more. */
  readonly nonNegative: OptionRule;
  /** A number above 0, or `Infinity` for no limit. */
  readonly limit: OptionRule;
  /** A number from 0 to 1. */
  readonly fraction: OptionRule;
  readonly boolean: OptionRule;
  readonly text: OptionRule;
  readonly function: OptionRule;
  readonly object: OptionRule;
  readonly store: OptionRule;
  oneOf(...values: unknown[]): OptionRule;
  either(...choices: OptionRule[]): OptionRule;
  required(rule: OptionRule): OptionRule;
} = {
  count: numberRule("a whole number, 1 or more", (n) => n >= 1 && Math.floor(n) === n),
  countOrZero: numberRule("a whole number, 0 or more", (n) => n >= 0 && Math.floor(n) === n),
  positive: numberRule("a finite number above 0", (n) => n > 0 && n < Infinity),
  nonNegative: numberRule("a finite number, 0 or more", (n) => n >= 0 && n < Infinity),
  limit: numberRule("a number above 0", (n) => n > 0),
  fraction: numberRule("a number from 0 to 1", (n) => n >= 0 && n <= 1),
  boolean: typeRule("true or false", "boolean"),
  text: { expected: "a non-empty string", test: (v) => typeof v === "string" && v !== "" },
  function: typeRule("a function", "function"),
  object: typeRule("an object", "object"),
  store: {
    expected: "a Store, such as `await openStore(url)` gives",
    test: (value) => typeof Object(value).append === "function",
  },
  oneOf: (...values) => ({
    expected: values.map(show).join(" or "),
    test: (value) => values.includes(value),
  }),
  either: (...choices) => ({
    expected: choices.map((rule) => rule.expected).join(" or "),
    test: (value) => choices.some((rule) => rule.test(value)),
  }),
  required: (rule) => ({ ...rule, required: true }),
};

/**
 * Throws a `TypeError` for an option that is unknown, missing or breaks its rule. Call it where
 * the options are given, so that a typo fails at start-up and not during an outage.
 */
export function checkOptions<Options extends object>(
  owner: string,
  options: Options,
  ruleFor: { readonly [Name in keyof Options]-?: OptionRule },
): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`${owner} takes an object of options, not ${show(options)}.`);
  }
  const unknown = Object.keys(options).find((name) => !Object.hasOwn(ruleFor, name));
  if (unknown !== undefined) {
    if (isAgent(options)) {
      throw new TypeError(
        `${owner} was given an agent for its options. For a layer, write ${owner}().`,
      );
    }
    const known = Object.keys(ruleFor).join(", ");
    throw new TypeError(`${owner} has no option ${show(unknown)}. Its options are: ${known}.`);
  }
  for (const [name, rule] of Object.entries<OptionRule>(ruleFor)) {
    const value: unknown = Reflect.get(options, name);
    if (value === undefined ? rule.required : !rule.test(value)) {
      throw new TypeError(`${owner}: ${name} must be ${rule.expected}, not ${show(value)}.`);
    }
  }
}
