import { AgentError, type Middleware, message } from "@shalejs/core";
import { hooks } from "@shalejs/middleware";
import type { FixOf, ToolConfig } from "../fix/fix.ts";
import type { Site } from "./site.ts";
import { textOf } from "./text.ts";

type Fields = Readonly<Record<string, unknown>>;

/** All of a tool fix but its time limit, which goes further in, in place of the application's. */
export function toolLayer({ config }: FixOf<"tool", ToolConfig>, site: Site): Middleware {
  return hooks({
    before(input, call) {
      site.applied(call);
      const args = withDefaults(input.content, config);
      const problems = problemsWith(isRecord(args) ? args : {}, config);
      if (problems.length === 0) return message(args, input);
      // A model reads this, and can put its call right.
      const { name } = site.runOf(call).operation;
      const problem = `The arguments of tool "${name}" were refused: ${problems.join("; ")}.`;
      throw new AgentError("invalid_input", problem);
    },
    after: (output) => message(shortened(narrowed(output.content, config), config), output),
  });
}

function withDefaults(args: unknown, { defaults }: ToolConfig): unknown {
  if (!defaults || !(args === undefined || isRecord(args))) return args;
  const given = Object.entries(args ?? {}).filter(([, value]) => value !== undefined);
  return { ...structuredClone(defaults), ...Object.fromEntries(given) };
}

function problemsWith(args: Fields, config: ToolConfig): string[] {
  const { required = [], allowedValues = {}, maxLength = {} } = config;
  const read = (name: string) => (Object.hasOwn(args, name) ? args[name] : undefined);
  const problems = required.filter((name) => read(name) == null).map((n) => `${n} is required`);
  for (const [name, allowed] of Object.entries(allowedValues)) {
    const value = read(name);
    if (value === undefined || allowed.some((each) => each === value)) continue;
    problems.push(`${name} must be one of ${JSON.stringify(allowed)}`);
  }
  for (const [name, most] of Object.entries(maxLength)) {
    const value = read(name);
    const length = typeof value === "string" || Array.isArray(value) ? value.length : 0;
    if (length > most) problems.push(`the length of ${name} must be at most ${most}`);
  }
  return problems;
}

function narrowed(result: unknown, { outputFields }: ToolConfig): unknown {
  if (!outputFields) return result;
  const keep = (item: unknown) =>
    isRecord(item)
      ? Object.fromEntries(Object.entries(item).filter(([name]) => outputFields.includes(name)))
      : item;
  return Array.isArray(result) ? result.map(keep) : keep(result);
}

function shortened(result: unknown, { maxOutputLength: most }: ToolConfig): unknown {
  if (most === undefined) return result;
  const text = typeof result === "string" ? result : jsonOf(result);
  if (text.length <= most) return result;
  // The mark tells a model that there was more. Half a character would be refused by a provider.
  return `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

function jsonOf(value: unknown): string {
  try {
    return JSON.stringify(value) ?? "";
  } catch {
    return textOf(value);
  }
}

function isRecord(value: unknown): value is Fields {
  return Object.prototype.toString.call(value) === "[object Object]";
}
