import type { Path, Place } from "./place.ts";

/** `$${` is a literal `${`. Any other `${` must start `${NAME}` or `${NAME:-default}`. */
const REFERENCE = /\$\$\{|\$\{(?:([A-Za-z_]\w*)(?::-((?:(?!\$\{)[^}])*))?\})?/g;
const NUMBER = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

interface Expansion {
  readonly path: Path;
  readonly written: string;
  readonly value: string;
}

/**
 * Fills in environment variables. It works on parsed values, so nothing that a variable holds can
 * add a field, and it remembers them, so that errors need not show them.
 */
export class Variables {
  readonly problems: Error[] = [];
  readonly #expansions: Expansion[] = [];
  readonly #root: Place;

  constructor(root: Place) {
    this.#root = root;
  }

  /** Gives a copy in which no part is shared, even where the file has aliases. */
  expand(value: unknown, path: Path = []): unknown {
    if (typeof value === "string") return this.#expandText(value, path);
    if (Array.isArray(value)) return value.map((item, at) => this.expand(item, [...path, at]));
    if (typeof value !== "object" || value === null) return value;
    const fields = Object.entries(value).map(([name, field]) => {
      if (name.includes("${")) this.#refuse([...path, name], "A name cannot hold a variable.");
      return [name, this.expand(field, [...path, name])];
    });
    return Object.fromEntries(fields);
  }

  /** Whether a field's value came from the environment. */
  filled(path: Path): boolean {
    return this.#within(path).some((expansion) => expansion.path.length === path.length);
  }

  /** Puts back what was written. A library may have shortened a value, but then it quotes it. */
  conceal(path: Path, message: string): string {
    let text = message;
    for (const { path: field, written, value } of this.#within(path)) {
      if (field.length === path.length) text = text.replace(/^"(?:[^"\\]|\\.)*"/, () => written);
      const literal = value.replace(/\W/g, "\\$&");
      if (value !== "")
        text = text.replace(RegExp(`(?<!\\w)${literal}(?!\\w)`, "g"), () => written);
    }
    return text;
  }

  #expandText(written: string, path: Path): string {
    const value = written.replace(REFERENCE, (match, name?: string, otherwise?: string) => {
      if (match === "$${") return "${";
      // A secret that was read from a file often keeps the file's last line end.
      const found = name && Object.hasOwn(process.env, name) && process.env[name]?.trim();
      if (found || otherwise !== undefined) return found || (otherwise as string);
      return this.#refuse(
        path,
        name === undefined
          ? `A variable is written \${NAME} or \${NAME:-default}. For a literal \${, write $\${.`
          : `The environment variable ${name} is unset or empty.`,
      );
    });
    if (value !== written) this.#expansions.push({ path, written, value });
    return value;
  }

  #within(path: Path): Expansion[] {
    return this.#expansions.filter((each) => path.every((step, at) => each.path[at] === step));
  }

  #refuse(path: Path, problem: string): string {
    this.problems.push(this.#root.at(...path).error(problem));
    return "";
  }
}

/** A variable is always text. This reads it for a field that takes a number or a switch. */
export function typed(text: string): string | number | boolean {
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  return NUMBER.test(text) ? Number(text) : text;
}
