import { randomUUID } from "node:crypto";
import { checkOptions, now, rules } from "@shalejs/core/toolkit";
import type {
  Circuit,
  CircuitBackend,
  CircuitPermit,
  CircuitPolicy,
  CircuitState,
  Outcome,
} from "@shalejs/middleware";
import { CIRCUIT } from "./circuit-script.ts";
import { type Keyspace, keyStart, lifetime } from "./keyspace.ts";

export interface RedisCircuitBreakerOptions {
  /**
   * While Redis is down: keep a circuit in this process, let every call pass, or fail every call
   * with `unavailable`. Default: "local".
   */
  whenDown?: "local" | "allow" | "refuse";
  /** Keeps this circuit apart from that of another agent of the same name. Default: none. */
  name?: string;
}

/** A wait of -1 lasts until a reset. */
type Answer = [state: CircuitState, phase: string, moved: 0 | 1, waitMs: number];

const UNCOUNTED: CircuitPermit = { record: () => undefined };

export function circuitBackend(
  keyspace: Keyspace,
  options: RedisCircuitBreakerOptions = {},
): CircuitBackend {
  checkOptions("redis.circuitBreaker", options, {
    whenDown: rules.oneOf("local", "allow", "refuse"),
    name: rules.text,
  });
  const { whenDown = "local", name } = options;
  return {
    circuit(agent, policy, local) {
      const key = keyStart(keyspace, "circuit", agent, name);
      return new SharedCircuit(keyspace, key, policy, whenDown === "local" ? local : whenDown);
    },
  };
}

type WhenDown = (() => Circuit) | "allow" | "refuse";

class SharedCircuit implements Circuit {
  readonly #keyspace: Keyspace;
  readonly #key: string;
  readonly #policy: string;
  readonly #whenDown: WhenDown;
  /** What Redis said last. */
  #known: CircuitState = "closed";
  #openUntil = 0;
  /** The circuit that stands in during an outage. */
  #local: Circuit | undefined;

  constructor(keyspace: Keyspace, key: string, policy: CircuitPolicy, whenDown: WhenDown) {
    this.#keyspace = keyspace;
    this.#key = key;
    this.#whenDown = whenDown;
    // Times become whole, and counts finite, which JSON and Redis need.
    this.#policy = JSON.stringify(policy, (name, value) =>
      typeof value === "number" && name !== "failureRate" ? lifetime(value) : value,
    );
  }

  get state(): CircuitState {
    if (this.#local) return this.#local.state;
    return this.#known === "open" && now() >= this.#openUntil ? "half_open" : this.#known;
  }

  async admit(): Promise<CircuitPermit | number> {
    const token = randomUUID();
    let answer: Answer;
    try {
      answer = await this.#step("admit", token);
    } catch (error) {
      return this.#admitAlone(error);
    }
    const [, phase, moved, waitMs] = answer;
    if (waitMs !== 0) return waitMs < 0 ? Infinity : waitMs;
    const record = async (outcome: Outcome) => {
      const [state, , changed] = await this.#step(outcome, randomUUID(), phase, token);
      return changed ? state : undefined;
    };
    return { record, firstProbe: moved === 1 };
  }

  async open(): Promise<void> {
    await this.#step("open", randomUUID());
  }

  async reset(): Promise<void> {
    await this.#step("closed", randomUUID());
  }

  async #step(step: string, token: string, ...admission: string[]): Promise<Answer> {
    const args = [step, token, this.#policy, ...admission];
    const answer = await this.#keyspace.evaluate<Answer>(CIRCUIT, [this.#key], ...args);
    const [state, , , waitMs] = answer;
    this.#known = state;
    this.#openUntil = state !== "open" ? 0 : waitMs < 0 ? Infinity : now() + waitMs;
    this.#local = undefined;
    return answer;
  }

  #admitAlone(error: unknown): ReturnType<Circuit["admit"]> {
    if (this.#whenDown === "refuse") throw error;
    if (this.#whenDown === "allow") return UNCOUNTED;
    // An outage of Redis does not close a circuit that was open.
    const waitMs = this.#openUntil - now();
    if (waitMs > 0) return waitMs;
    this.#local ??= this.#whenDown();
    return this.#local.admit();
  }
}
