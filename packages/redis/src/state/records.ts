import { randomUUID } from "node:crypto";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { IdempotencyBackend, IdempotencyClaim, IdempotencyLease } from "@shalejs/middleware";
import { wasUnanswered } from "../connection/failure.ts";
import { digest, type Keyspace, keyStart, lifetime } from "./keyspace.ts";

export interface RedisIdempotentOptions {
  /**
   * While Redis is down: fail every call with `unavailable`, or keep records in this process, where
   * no other process sees them. Default: "refuse".
   */
  whenDown?: "refuse" | "local";
  /** How long the key of a process that has died or stalled stays taken. Default: 15,000. */
  leaseMs?: number;
  /** Keeps these records apart from those of another agent of the same name. Default: none. */
  name?: string;
}

/* A request is a hash with its fingerprint, and an owner while it runs or a record once it is done. */
const CLAIM = `local saved = redis.call("HMGET", KEYS[1], "fingerprint", "record")
if not saved[1] then
  redis.call("HSET", KEYS[1], "fingerprint", ARGV[1], "owner", ARGV[2])
  redis.call("PEXPIRE", KEYS[1], ARGV[3])
  return { "claimed" }
end
if saved[1] ~= ARGV[1] then return { "conflict" } end
return saved[2] and { "done", saved[2] } or { "running" }`;

/** A time of 0 gives the key up. */
const HOLD = `if redis.call("HGET", KEYS[1], "owner") == ARGV[1] then
  redis.call("PEXPIRE", KEYS[1], ARGV[2])
end`;

/** The work was done even if its lease has lapsed, so the first record stands, whoever brings it. */
const COMPLETE = `local saved = redis.call("HMGET", KEYS[1], "fingerprint", "record")
if saved[2] or (saved[1] and saved[1] ~= ARGV[1]) then return end
redis.call("HSET", KEYS[1], "fingerprint", ARGV[1], "record", ARGV[2])
redis.call("HDEL", KEYS[1], "owner")
redis.call("PEXPIRE", KEYS[1], ARGV[3])`;

type Answer = ["claimed" | "conflict" | "running"] | ["done", string];

const POLL_MS = 50;
const RETRY_MS = 250;
/** How often an outcome that Redis missed is offered again: for five minutes. */
const MAX_RETRIES = 1200;

interface Request {
  readonly keys: readonly [string];
  readonly fingerprint: string;
  readonly owner: string;
  readonly leaseMs: number;
}

export function idempotencyBackend(
  keyspace: Keyspace,
  options: RedisIdempotentOptions = {},
): IdempotencyBackend {
  checkOptions("redis.idempotent", options, {
    whenDown: rules.oneOf("refuse", "local"),
    name: rules.text,
    leaseMs: {
      expected: "a number from 100 to 86,400,000",
      test: (value) => typeof value === "number" && value >= 100 && value <= 86_400_000,
    },
  });
  const leaseMs = lifetime(options.leaseMs ?? 15_000);
  return {
    recordsOf(agent, local) {
      const start = keyStart(keyspace, "idempotent", agent, options.name);
      const fallback = options.whenDown === "local" ? local() : undefined;
      return {
        claim: (key, fingerprint) =>
          claim(keyspace, {
            keys: [`${start}:${digest(key)}`],
            fingerprint: digest(fingerprint),
            owner: randomUUID(),
            leaseMs,
          }).catch((error) => fallback?.claim(key, fingerprint) ?? Promise.reject(error)),
      };
    },
  };
}

async function claim(keyspace: Keyspace, request: Request): Promise<IdempotencyClaim> {
  const { keys, fingerprint, owner, leaseMs } = request;
  let answer: Answer;
  try {
    answer = await keyspace.evaluate(CLAIM, keys, fingerprint, owner, leaseMs);
  } catch (error) {
    // Redis may grant it all the same, and the caller's next try would then wait out the lease.
    if (wasUnanswered(error)) persist(keyspace, () => keyspace.evaluate(HOLD, keys, owner, 0));
    throw error;
  }
  if (answer[0] === "done") return { state: "done", record: answer[1] };
  if (answer[0] === "running") return { state: "running", retryAfterMs: POLL_MS };
  return answer[0] === "conflict" ? { state: "conflict" } : lease(keyspace, request);
}

function lease(
  keyspace: Keyspace,
  { keys, fingerprint, owner, leaseMs }: Request,
): IdempotencyLease {
  const hold = (ms: number) => keyspace.evaluate<void>(HOLD, keys, owner, ms);
  const stopRenewing = keyspace.repeat(leaseMs / 3, () => hold(leaseMs).catch(ignore));
  const settle = (tell: () => Promise<void>) => {
    stopRenewing();
    return tell().catch((error) => {
      persist(keyspace, tell);
      throw error;
    });
  };
  return {
    state: "claimed",
    complete: (record, keepMs) =>
      settle(() => keyspace.evaluate(COMPLETE, keys, fingerprint, record, lifetime(keepMs))),
    release: () => settle(() => hold(0)),
  };
}

/** Tells Redis something in the background, once it is back. */
function persist(keyspace: Keyspace, tell: () => Promise<void>): void {
  let retries = 0;
  const stop = keyspace.repeat(RETRY_MS, () => {
    if (++retries > MAX_RETRIES) stop();
    else tell().then(stop, ignore);
  });
}

function ignore(): void {}
