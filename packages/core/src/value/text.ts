import { AgentError } from "../errors/agent-error.ts";
import { field } from "../errors/causes.ts";
import { show } from "../show.ts";
import { decodeValue } from "./decode.ts";
import { encodeValue } from "./encode.ts";
import type { ValueOptions } from "./format.ts";

const FORMAT_VERSION = 1;

export interface StringifyOptions extends ValueOptions {
  /** Gives equal values equal text whatever the order of their properties. Default: false. */
  sortKeys?: boolean;
}

/** Writes a value as text for storing, or for use as a key. `encodeValue` says what it takes. */
export function stringifyValue(value: unknown, options?: StringifyOptions): string {
  const stored = { v: FORMAT_VERSION, ...encodeValue(value, options) };
  return JSON.stringify(stored, options?.sortKeys ? sorted : undefined);
}

/** Reads what `stringifyValue` wrote. Damaged text, or a newer format, is refused. */
export function parseValue(text: string, options?: ValueOptions): unknown {
  const refuse = (problem: string) =>
    new AgentError("invalid_input", `The stored ${options?.name ?? "value"} ${problem}.`);

  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch {
    // The parser's own error would quote the text.
    throw refuse("is not whole JSON");
  }
  const version = field(stored, "v");
  const json = field(stored, "json");
  if (version !== undefined && version !== FORMAT_VERSION) {
    throw refuse(`has format ${show(version)}, and this release reads format ${FORMAT_VERSION}`);
  }
  if (version === undefined || json === undefined) throw refuse("was not written by Shale");
  return decodeValue({ json, types: field(stored, "types") }, options);
}

function sorted(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
