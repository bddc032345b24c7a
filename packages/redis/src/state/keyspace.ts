import { createHash } from "node:crypto";

/** What the shared state needs of a connection. */
export interface Keyspace {
  readonly prefix: string;
  /** Runs a Lua script. Scripts take effect in the order that they are asked for. */
  evaluate<Reply>(
    script: string,
    keys: readonly [string, ...string[]],
    ...args: (string | number)[]
  ): Promise<Reply>;
  /** Runs `work` at intervals, until the function that it returns is called or the connection closes. */
  repeat(everyMs: number, work: () => void): () => void;
}

/** Part of every key, so that a release which stores things differently never meets this one's. */
const FORMAT = "v1";

/** Every key expires, so this stands in for `Infinity`. */
export const LONGEST_MS: number = 365 * 86_400_000;

/** Starts a script: `now` is Redis's time in microseconds, so no process's own clock matters. */
export const CLOCK = `local time = redis.call("TIME")
local now = time[1] * 1000000 + time[2]`;

/** What the keys of one limit or agent start with. */
export function keyStart(
  { prefix }: Pick<Keyspace, "prefix">,
  kind: string,
  ...names: (string | undefined)[]
): string {
  // Through a buffer, since half a surrogate pair cannot be encoded.
  const parts = names.flatMap((name) => (name ? encodeURIComponent(`${Buffer.from(name)}`) : []));
  return `${prefix}:${FORMAT}:${kind}:${parts.join("/")}`;
}

/** Stands for a text that may be long, or a user's. */
export function digest(text: string): string {
  return createHash("sha256").update(text, "utf16le").digest("hex").slice(0, 40);
}

/** A time to live that Redis accepts. */
export function lifetime(ms: number): number {
  return Math.ceil(Math.min(ms, LONGEST_MS));
}
