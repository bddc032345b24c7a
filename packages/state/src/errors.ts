import { AgentError, type AgentErrorOptions, type ErrorCode } from "@shalejs/core";
import { z } from "zod";

/** A field's name, then the properties and indexes that lead into its value. */
export type FieldPath = readonly PropertyKey[];

const MAX_LISTED = 20;
const MAX_NAME_LENGTH = 80;

/** An error about one field. `problem` completes `State field "notes[2]" …`. */
export function fieldError(
  path: FieldPath,
  problem: string,
  { code = "invalid_input", ...options }: AgentErrorOptions & { code?: ErrorCode } = {},
): AgentError {
  const place = z.core.toDotPath(path);
  return new AgentError(code, `State field ${quote(place)} ${problem.replace(/\.$/, "")}.`, {
    ...options,
    details: { field: path[0], path: place },
  });
}

/** The user's own code threw: a reducer, a transform, a default. An AgentError keeps its code. */
export function thrownError(path: FieldPath, what: string, cause: unknown): AgentError {
  const code = cause instanceof AgentError ? cause.code : undefined;
  return fieldError(path, `failed in ${what}: ${messageOf(cause)}`, { code, cause });
}

export function unknownField(path: FieldPath, known: Iterable<string>): AgentError {
  return fieldError(path, `does not exist. The fields are: ${listed(known)}`);
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** A name that may come from outside, made safe and short for a message. */
export function quote(name: unknown): string {
  return JSON.stringify(String(name).slice(0, MAX_NAME_LENGTH));
}

export function listed(names: Iterable<string>): string {
  const all = [...names];
  const more = all.length > MAX_LISTED ? ` and ${all.length - MAX_LISTED} more` : "";
  return (all.slice(0, MAX_LISTED).join(", ") || "none") + more;
}

/** Names what a value is without showing it, for a state may hold secrets. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return "a list";
  if (value instanceof Promise) return "a promise";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}
