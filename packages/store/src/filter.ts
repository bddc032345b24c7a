import type { StoreFilter } from "@shalejs/core";
import { checkOptions, type OptionRule } from "@shalejs/core/toolkit";

/** A filter, ready to apply. It runs here and not in SQL, so that all stores agree on it. */
export interface Filter {
  matches(value: unknown): boolean;
  /** The stored text of every match holds this, so a database can pass over most other rows. */
  readonly contains: string;
}

const BOUND: OptionRule = {
  expected: "a number",
  test: (value) => typeof value === "number" && !Number.isNaN(value),
};
const OPERATORS = {
  in: {
    expected: "an array of strings, numbers, booleans or nulls",
    test: (value: unknown) => Array.isArray(value) && value.every(isScalar),
  },
  gt: BOUND,
  gte: BOUND,
  lt: BOUND,
  lte: BOUND,
};

export function compileFilter(filter: StoreFilter = {}): Filter {
  if (!isRecord(filter)) throw new TypeError("A filter must be a plain object.");
  const tests = Object.entries(filter).map(([name, wanted]) => {
    const test = compileTest(name, wanted);
    const path = name.split(".");
    return (value: unknown) => test(lookUp(value, name, path));
  });
  const [contains = ""] = Object.values(filter)
    .filter(isScalar)
    .map((wanted) => JSON.stringify(wanted))
    .sort((a, b) => b.length - a.length);
  return { matches: (value) => tests.every((test) => test(value)), contains };
}

function compileTest(name: string, wanted: StoreFilter[string]): (found: unknown) => boolean {
  if (isScalar(wanted)) return (found) => found === wanted;
  const owner = `The filter on ${JSON.stringify(name)}`;
  // An `undefined` by mistake must not turn a filter into one that lets everything through.
  if (!isRecord(wanted) || Object.values(wanted).every((operand) => operand === undefined)) {
    throw new TypeError(
      `${owner} must be a string, a finite number, a boolean, null, ` +
        "or an object with in, gt, gte, lt or lte.",
    );
  }
  checkOptions(owner, wanted, OPERATORS);
  const { gt = -Infinity, gte = -Infinity, lt = Infinity, lte = Infinity } = wanted;
  const isRange = (wanted.gt ?? wanted.gte ?? wanted.lt ?? wanted.lte) !== undefined;
  const among = wanted.in && new Set<unknown>(wanted.in);
  return (found) => {
    if (among && !among.has(found)) return false;
    if (!isRange) return true;
    return typeof found === "number" && found > gt && found >= gte && found < lt && found <= lte;
  };
}

function lookUp(value: unknown, name: string, path: string[]): unknown {
  const direct = property(value, name);
  return direct === undefined && path.length > 1 ? path.reduce(property, value) : direct;
}

function property(value: unknown, name: string): unknown {
  if (!Array.isArray(value) && !isRecord(value)) return undefined;
  const isData = Object.prototype.propertyIsEnumerable.call(value, name);
  return isData ? Reflect.get(value as object, name) : undefined;
}

function isRecord(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function isScalar(value: unknown): value is string | number | boolean | null {
  const type = typeof value;
  return value === null || type === "string" || type === "boolean" || Number.isFinite(value);
}
