import type { OptionRule } from "@shalejs/core/toolkit";

const SWITCHES: ReadonlyMap<string, boolean> = new Map([
  ...["true", "1", "yes", "on"].map((word) => [word, true] as const),
  ...["false", "0", "no", "off"].map((word) => [word, false] as const),
]);

const READERS: Readonly<Record<string, (text: string) => unknown>> = {
  string: (text) => text,
  number: Number,
  boolean: (text) => SWITCHES.get(text.toLowerCase()),
};

/** Reads `dryRun` from `SHALE_FIXES_DRY_RUN`. An empty variable counts as unset. */
export function fromEnvironment(option: string, type: string, rule: OptionRule): unknown {
  const variable = `SHALE_FIXES_${option.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
  const text = process.env[variable]?.trim();
  const read = READERS[type];
  if (!text || !read) return undefined;
  const value = read(text);
  if (rule.test(value)) return value;
  throw new TypeError(`${variable} must be ${rule.expected}, not ${JSON.stringify(text)}.`);
}
