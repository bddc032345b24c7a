import { now } from "@shalejs/core/toolkit";
import type { Outcome } from "../outcome.ts";
import { RollingCount } from "../rolling-count.ts";
import type { Circuit, CircuitPermit, CircuitPolicy, CircuitState } from "./circuit.ts";

/** One stay in one state. Each change makes a new one, which is how a late outcome is known. */
type Phase = Closed | Open | HalfOpen;

interface Closed {
  readonly state: "closed";
  readonly permit: CircuitPermit;
  readonly window: { calls: RollingCount; failures: RollingCount } | undefined;
  failuresInARow: number;
}

interface Open {
  readonly state: "open";
  readonly until: number;
}

interface HalfOpen {
  readonly state: "half_open";
  readonly probes: Set<{ expiresAt: number }>;
  successes: number;
}

/** A circuit in this process. It has no timer: its state follows from the clock. */
export class MemoryCircuit implements Circuit {
  readonly #policy: CircuitPolicy;
  #phase: Phase;

  constructor(policy: CircuitPolicy) {
    this.#policy = policy;
    this.#phase = this.#closed();
  }

  get state(): CircuitState {
    const phase = this.#phase;
    return phase.state === "open" && now() >= phase.until ? "half_open" : phase.state;
  }

  admit(): CircuitPermit | number {
    const phase = this.#phase;
    if (phase.state === "closed") return phase.permit;
    if (phase.state === "half_open") return this.#probe(phase, false);
    const waitMs = phase.until - now();
    if (waitMs > 0) return waitMs;
    this.#phase = { state: "half_open", probes: new Set(), successes: 0 };
    return this.#probe(this.#phase, true);
  }

  open(): void {
    this.#enter({ state: "open", until: Infinity });
  }

  reset(): void {
    this.#enter(this.#closed());
  }

  #closed(): Closed {
    const { failureRate, windowMs } = this.#policy;
    const phase: Closed = {
      state: "closed",
      permit: { record: (outcome) => this.#recordClosed(phase, outcome) },
      window:
        failureRate === undefined
          ? undefined
          : { calls: new RollingCount(windowMs), failures: new RollingCount(windowMs) },
      failuresInARow: 0,
    };
    return phase;
  }

  #recordClosed(phase: Closed, outcome: Outcome): CircuitState | undefined {
    if (phase !== this.#phase || outcome === "ignored") return undefined;
    const { window } = phase;
    window?.calls.add(1);
    window?.failures.add(outcome === "failure" ? 1 : 0);
    phase.failuresInARow = outcome === "failure" ? phase.failuresInARow + 1 : 0;

    const { failureThreshold, failureRate = 1, minCalls } = this.#policy;
    const calls = window?.calls.total ?? 0;
    const tooOften = window && calls >= minCalls && window.failures.total / calls >= failureRate;
    return tooOften || phase.failuresInARow >= failureThreshold ? this.#trip() : undefined;
  }

  #probe(phase: HalfOpen, firstProbe: boolean): CircuitPermit | number {
    const { halfOpenCalls, probeTimeoutMs, successThreshold } = this.#policy;
    const time = now();
    for (const probe of phase.probes) if (probe.expiresAt <= time) phase.probes.delete(probe);
    const [oldest] = phase.probes;
    if (oldest && phase.probes.size >= halfOpenCalls) return oldest.expiresAt - time;

    const probe = { expiresAt: time + probeTimeoutMs };
    phase.probes.add(probe);
    // A probe that outlived its permit still counts, or an agent that is only slow could never recover.
    const record = (outcome: Outcome) => {
      phase.probes.delete(probe);
      if (phase !== this.#phase || outcome === "ignored") return undefined;
      if (outcome === "failure") return this.#trip();
      return ++phase.successes >= successThreshold ? this.#enter(this.#closed()) : undefined;
    };
    return { record, firstProbe };
  }

  #trip(): CircuitState {
    return this.#enter({ state: "open", until: now() + this.#policy.recoveryMs });
  }

  #enter(phase: Phase): CircuitState {
    this.#phase = phase;
    return phase.state;
  }
}
