import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";
import type { Path, Place } from "./place.ts";
import { GATEWAY } from "./schema/gateway.ts";
import type { Schema } from "./schema/values.ts";
import { typed, type Variables } from "./variables.ts";

/** For names that work in code, or elsewhere in the file. */
const HINTS = new Map([
  ["fallback", "A fallback is a layer: put it under an agent's use."],
  ["model", "For a model agent, put it under llm."],
  ...["actualCost", "backend", "batch", "hooks", "onStateChange", "redact"].map(
    (name) => [name, "It needs code, so serve a module with shale serve."] as const,
  ),
]);

let check: ValidateFunction | undefined;

/**
 * Gives what is wrong with a config, in the order of the file. Where a variable stands for a number
 * or a switch, it converts that value in place.
 */
export function validate(config: unknown, root: Place, variables: Variables): Error[] {
  const faults = () => {
    check ??= compile();
    check(config);
    // An `if` only repeats the error of its branch.
    const errors = (check.errors ?? []).filter(({ keyword }) => keyword !== "if");
    return errors.map((error) => ({ error, ...locate(config, error.instancePath) }));
  };
  for (const { error, path, holder } of faults()) {
    if (!variables.filled(path) || takes(error, "string")) continue;
    Reflect.set(holder, path.at(-1) as string, typed(error.data as string));
  }

  const problems = faults().map(({ error, path }) => explain(error, root.at(...path)));
  const errors = problems
    .sort(([a], [b]) => a.line - b.line)
    .map(([place, problem]) => place.error(problem));
  return [...new Map(errors.map((error) => [error.message, error])).values()];
}

function compile(): ValidateFunction {
  // Without strict numbers, YAML's .inf lifts a limit as Infinity does in code.
  const rules = { allErrors: true, verbose: true, strict: false, strictNumbers: false };
  // The schema is our own, and a test checks it. Skipping that here makes for a quicker start.
  const quick = {
    meta: false,
    validateSchema: false,
    inlineRefs: false,
    code: { optimize: false },
  };
  return new Ajv({ ...rules, ...quick }).compile(GATEWAY);
}

function locate(config: unknown, pointer: string): { path: Path; holder: object } {
  const path: (string | number)[] = [];
  let [holder, value] = [{}, config];
  for (const part of pointer.split("/").slice(1)) {
    const name = part.replaceAll("~1", "/").replaceAll("~0", "~");
    path.push(Array.isArray(value) ? Number(name) : name);
    holder = value as object;
    value = Reflect.get(holder, name);
  }
  return { path, holder };
}

/** No value is ever quoted, since any may be a secret. */
function explain(error: ErrorObject, place: Place): [Place, string] {
  const { keyword, params, data } = error;
  const { title, properties = {} } = error.parentSchema as Schema;
  const known = Object.keys(properties).filter((name) => name !== "$schema");
  if (keyword === "required" || keyword === "dependencies") {
    return [place, `The field ${params.missingProperty} is missing.`];
  }
  if (keyword === "additionalProperties") {
    return [place.at(params.additionalProperty), unknown(params.additionalProperty, known)];
  }
  if (keyword === "pattern" && known.length > 0) return [place, unknown(data as string, known)];
  if (keyword === "type" && typeof data !== "object") {
    const quoted = typeof data === "string" && typed(data) !== data;
    if (quoted && takes(error, "number", "integer", "boolean")) {
      return [place, `It must be ${title}, with no quotes.`];
    }
    if (takes(error, "string")) return [place, `It must be ${title}. Put text in quotes.`];
  }
  return [place, `It must be ${title}${data === null ? ", and is empty" : ""}.`];
}

function unknown(name: string, known: readonly string[]): string {
  if (name.includes("\u00a0")) return "This name has a no-break space. Use an ordinary one.";
  const plain = (text: string) => text.toLowerCase().replace(/[\W_]|s$/g, "");
  const meant = known.find((each) => plain(each) === plain(name));
  const hint = meant ? `Did you mean ${meant}?` : HINTS.get(name);
  return `This name is not known here. ${hint ?? `The names are: ${known.join(", ")}.`}`;
}

function takes({ parentSchema }: ErrorObject, ...types: string[]): boolean {
  return [parentSchema?.type].flat().some((type) => types.includes(type));
}
