import { AgentError } from "../errors/agent-error.ts";
import { MAX_DEPTH, type ValueOptions } from "./format.ts";

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const MAX_SHOWN_KEYS = 12;
const MAX_SHOWN_KEY_LENGTH = 60;

/** Spells a place in a value as code would: `content.items[2]["first name"]`. */
export function formatPath(root: string, keys: readonly PropertyKey[]): string {
  const steps = keys.slice(0, MAX_SHOWN_KEYS).map((key) => {
    if (typeof key === "number") return `[${key}]`;
    const text = String(key).slice(0, MAX_SHOWN_KEY_LENGTH);
    return IDENTIFIER.test(text) ? `.${text}` : `[${JSON.stringify(text)}]`;
  });
  return `${root}${steps.join("")}${keys.length > MAX_SHOWN_KEYS ? "…" : ""}`;
}

/** Where a walk through a value is, so that it can bound its depth and name what it refuses. */
export class Path {
  readonly keys: PropertyKey[] = [];
  readonly #name: string;
  readonly #maxDepth: number;
  #depth = 0;

  constructor(options: ValueOptions | undefined) {
    this.#name = options?.name ?? "value";
    this.#maxDepth = options?.maxDepth ?? MAX_DEPTH;
  }

  descend(): void {
    if (++this.#depth <= this.#maxDepth) return;
    const problem = `holds itself, or is nested more than ${this.#maxDepth} levels deep (maxDepth)`;
    throw this.refuse(problem, "too_large");
  }

  ascend(): void {
    this.#depth--;
  }

  refuse(problem: string, code: "invalid_input" | "too_large" = "invalid_input"): AgentError {
    const path = formatPath(this.#name, this.keys);
    return new AgentError(code, `${path} ${problem}.`, { details: { path } });
  }
}
