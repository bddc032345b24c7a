import { createHash } from "node:crypto";

/** Numbers from 0 up to 1, which are the same for every contender and on every run. */
export function repeatableRandom(): () => number {
  let count = 0;
  return () => createHash("sha256").update(String(count++)).digest().readUInt32BE() / 2 ** 32;
}
