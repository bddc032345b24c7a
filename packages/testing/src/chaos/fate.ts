import { createHash } from "node:crypto";
import type { ChaosPolicy } from "./options.ts";

/** What is to happen to one call. */
export interface Fate {
  readonly delayMs: number;
  readonly fault: "error" | "hang" | "cut" | undefined;
}

/**
 * Draws a call's fate from a hash of the seed and the call's place. Unlike a generator's, the draws
 * then depend neither on other agents' calls nor on which other faults are turned on.
 */
export function fateOf(policy: ChaosPolicy, place: string): Fate {
  const bytes = createHash("sha256").update(`${policy.seed}/${place}`).digest();
  const draw = (index: number) => bytes.readUInt32BE(index * 4) / 2 ** 32;
  const { latencyMs, latencyRate } = policy;
  const [min, max] = typeof latencyMs === "number" ? [latencyMs, latencyMs] : latencyMs;
  return {
    delayMs: draw(0) < latencyRate ? min + draw(1) * (max - min) : 0,
    fault: faultAt(draw(2), policy),
  };
}

function faultAt(draw: number, { errorRate, hangRate, cutRate }: ChaosPolicy): Fate["fault"] {
  if (draw < errorRate) return "error";
  if (draw < errorRate + hangRate) return "hang";
  return draw < errorRate + hangRate + cutRate ? "cut" : undefined;
}
