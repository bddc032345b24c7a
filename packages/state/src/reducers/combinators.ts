import { checkOptions, rules } from "@shalejs/core/toolkit";
import { listOf } from "./lists.ts";
import { ascending, type Ordered } from "./numbers.ts";
import { PARTIAL_DEPTH, type Reducer, takesOf, taking } from "./reducer.ts";

type Any = Reducer<unknown>;

export function chain(first: Any, ...steps: Any[]): Any {
  checkFunctions("chain", [first, ...steps]);
  return taking(takesOf(first), (current, update) =>
    steps.reduce((value, step) => step(value, update), first(current, update)),
  );
}

export function branch(test: Any, ifTrue: Any, ifFalse: Any): Any {
  checkFunctions("branch", [test, ifTrue, ifFalse]);
  const [a, b] = [takesOf(ifTrue), takesOf(ifFalse)];
  const looser = a && b && (PARTIAL_DEPTH[a] > PARTIAL_DEPTH[b] ? a : b);
  return taking(looser, (current, update) =>
    (test(current, update) ? ifTrue : ifFalse)(current, update),
  );
}

export function sort(compare: (a: unknown, b: unknown) => number = natural): Any {
  checkFunctions("sort", [compare]);
  return step("sort", (list) => listOf(list).sort(compare));
}

function natural(a: unknown, b: unknown): number {
  if (typeof a === "object" && !(a instanceof Date)) {
    throw new TypeError("To sort objects, give reducers.sort a function that compares two.");
  }
  return ascending(a as Ordered, b as Ordered);
}

export function limit(count: number, keep: "last" | "first" = "last"): Any {
  checkOptions(
    "reducers.limit",
    { count, keep },
    { count: rules.required(rules.count), keep: rules.oneOf("last", "first") },
  );
  return step("limit", (list) =>
    keep === "last" ? listOf(list).slice(-count) : listOf(list).slice(0, count),
  );
}

const steps = new WeakMap<object, string>();

function step(name: string, change: Any): Any {
  steps.set(change, name);
  return change;
}

/** A step on its own would drop every update without a word. */
export function refuseStep(reducer: unknown): void {
  const name = steps.get(reducer as object);
  if (name === undefined) return;
  throw new TypeError(
    `reducers.${name} follows a reducer: reducers.chain(reducers.append, reducers.${name}(…)).`,
  );
}

function checkFunctions(owner: string, values: unknown[]): void {
  if (!values.every(rules.function.test)) throw new TypeError(`reducers.${owner} takes functions.`);
  for (const value of owner === "chain" ? values.slice(0, 1) : values) refuseStep(value);
}
