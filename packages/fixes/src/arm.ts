import { hash } from "node:crypto";
import type { Fix } from "./fix/fix.ts";

export type Arm = "treatment" | "control";

/**
 * A session's place for one fix, from 0 to 99: the first four bytes of the SHA-256 of
 * `<fixId>:<sessionId>` in UTF-8, read big-endian, modulo 100.
 */
export function bucketOf(fixId: string, sessionId: string): number {
  return Number.parseInt(hash("sha256", `${fixId}:${sessionId}`).slice(0, 8), 16) % 100;
}

/** A session is treated if its bucket is below the percentage, so it stays so as that rises. */
export function armOf(fix: Pick<Fix, "id" | "trafficPercentage">, sessionId: string): Arm {
  const { id, trafficPercentage = 100 } = fix;
  return bucketOf(id, sessionId) < trafficPercentage ? "treatment" : "control";
}
