import { describe, expect, it } from "vitest";
import { circuitBreakerSuite } from "../fixtures/suites/circuit-breaker.ts";
import { circuitBreaker } from "../index.ts";
import { MemoryCircuit } from "./memory-circuit.ts";

/** A backend that answers later, as one in another process would. */
const slowBackend = {
  circuit(_agent, policy) {
    const circuit = new MemoryCircuit(policy);
    return {
      get state() {
        return circuit.state;
      },
      async admit() {
        const permit = circuit.admit();
        return typeof permit === "number"
          ? permit
          : { ...permit, record: async (outcome) => permit.record(outcome) };
      },
      open: async () => circuit.open(),
      reset: async () => circuit.reset(),
    };
  },
};

describe.each([
  ["in memory", () => undefined],
  ["on a backend that answers later", () => slowBackend],
])("%s", (_name, backend) => circuitBreakerSuite(backend));

it.each([{ failureThreshold: 0 }, { failureRate: 50 }, { recoveryMs: Number.NaN }, { resetMs: 5 }])(
  "refuses %o",
  (options) => {
    expect(() => circuitBreaker(options)).toThrow(/^circuitBreaker/);
  },
);
