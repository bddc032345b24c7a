import { createCipheriv, createHash } from "node:crypto";
import {
  type Decision,
  decide,
  experimentPolicy,
  FIRST_STAGE,
  Stage,
} from "@shalejs/fixes/experiment";

/** A session, as the world sees it when it sets the session's behaviour. */
export interface Situation {
  treated: boolean;
  percentage: number;
  /** How many sessions came before. */
  sessions: number;
  random(): number;
}

export interface World {
  /** The chance that each call of this session fails. */
  errorRate(situation: Situation): number;
  /** Multiplies latencies that are log-normal around 200 ms, with a p99 of 640 ms. Default: 1. */
  slowness?(situation: Situation): number;
  /** Default: 1. */
  calls?(situation: Situation): number;
  /** Default: 1. */
  sessionsPerSecond?: number;
}

export interface Ending {
  verdict: "rolled_out" | Extract<Decision, { action: "roll_back" }>["reason"];
  /** When the verdict fell. */
  sessions: number;
  treatedSessions: number;
  /** Whether the fix ever reached 100%, which it does only by being declared better. */
  declaredBetter: boolean;
}

/** How many further sessions a fix must survive at 100%. */
const WATCHED_AT_FULL = 10_000;

// Made once, since making them for each session would take longer than the code under test does.
const NAMES = [""];
const forLatencies = seededRandom("latencies");
const LATENCIES_MS = Float64Array.from({ length: 16_384 }, () => {
  const radius = Math.sqrt(-2 * Math.log(1 - forLatencies()));
  return 200 * Math.exp((radius * Math.cos(2 * Math.PI * forLatencies())) / 2);
});

/** Runs one experiment, and asks for a decision after every session. */
export function simulate(world: World, seed: string): Ending {
  const random = seededRandom(seed);
  const policy = experimentPolicy();
  let stage = new Stage(FIRST_STAGE, policy);
  let treatedSessions = 0;
  let rollout: Ending | undefined;
  for (let sessions = 1; ; sessions++) {
    const now = (sessions * 1000) / (world.sessionsPerSecond ?? 1);
    const { percentage } = stage.plan;
    const treated = random() * 100 < percentage;
    if (treated) treatedSessions++;
    play(world, { treated, percentage, sessions, random }, stage, now);

    const decision: Decision = decide(stage, now);
    if (decision.action === "roll_back") {
      return { verdict: decision.reason, sessions, treatedSessions, declaredBetter: !!rollout };
    }
    if (decision.action === "advance") stage = new Stage(decision.next, policy);
    if (!stage.plan.hold) continue;
    rollout ??= { verdict: "rolled_out", sessions, treatedSessions, declaredBetter: true };
    if (sessions >= rollout.sessions + WATCHED_AT_FULL) return rollout;
  }
}

/** Reports each call of a session by itself, as separate processes would. */
function play(world: World, situation: Situation, stage: Stage, now: number): void {
  const { treated, percentage, sessions, random } = situation;
  NAMES[sessions] ??= `session ${sessions}`;
  const session = NAMES[sessions];
  const arm = treated ? "treatment" : "control";
  const errorRate = world.errorRate(situation);
  const slowness = world.slowness?.(situation) ?? 1;
  for (let left = world.calls?.(situation) ?? 1; left > 0; left--) {
    const slowestMs = slowness * (LATENCIES_MS[Math.floor(random() * LATENCIES_MS.length)] ?? 0);
    const failures = random() < errorRate ? 1 : 0;
    stage.add({ session, arm, percentage, calls: 1, failures, slowestMs }, now);
  }
}

/** A cipher's key stream. It gives a hundred million numbers sooner than a hash for each would. */
function seededRandom(seed: string): () => number {
  const key = createHash("sha256").update(seed).digest();
  const cipher = createCipheriv("aes-256-ctr", key, Buffer.alloc(16));
  const zeros = Buffer.alloc(16_384);
  let [bytes, offset] = [zeros, zeros.length];
  return () => {
    if (offset === bytes.length) [bytes, offset] = [Buffer.from(cipher.update(zeros)), 0];
    offset += 4;
    return bytes.readUInt32LE(offset - 4) / 2 ** 32;
  };
}
