import { defineMiddleware, type Middleware } from "@shalejs/core";
import { PerAgent } from "../per-agent.ts";
import { Breaker } from "./breaker.ts";
import type { CircuitState } from "./circuit.ts";
import { MemoryCircuit } from "./memory-circuit.ts";
import { type CircuitBreakerOptions, circuitPolicy } from "./options.ts";

/** The middleware, with controls. Each takes an agent's name, or else covers all that it wraps. */
export interface CircuitBreaker extends Middleware {
  /** The circuit's state. Of several circuits, the least healthy one's. */
  state(agent?: string): CircuitState;
  /** Opens the circuit, and keeps it open until `reset`. */
  open(agent?: string): Promise<void>;
  /** Closes the circuit and forgets its failures. */
  reset(agent?: string): Promise<void>;
}

const WORST_FIRST = ["open", "half_open"] as const;

/**
 * Stops calling an agent that keeps failing. While its circuit is open, calls fail at once with
 * `circuit_open`; later a few probes decide whether to close it. Each wrapped agent has its own.
 */
export function circuitBreaker(options: CircuitBreakerOptions = {}): CircuitBreaker {
  const policy = circuitPolicy(options);
  const { backend, onStateChange } = options;
  const breakers = new PerAgent<Breaker>("circuitBreaker");

  const middleware = defineMiddleware(
    "circuitBreaker",
    (next) => {
      const local = () => new MemoryCircuit(policy);
      const circuit = backend?.circuit(next.name, policy, local) ?? local();
      const breaker = breakers.add(new Breaker(next, circuit, onStateChange));
      return {
        handle: (input, call) => breaker.run(input, call),
        state: () => ({ state: breaker.state }),
      };
    },
    { options: policy, prompt: true },
  );

  const force = (to: "open" | "closed") => async (agent?: string) => {
    await Promise.all(breakers.select(agent).map((breaker) => breaker.force(to)));
  };
  const state = (agent?: string) => {
    const states = breakers.select(agent).map((breaker) => breaker.state);
    return WORST_FIRST.find((candidate) => states.includes(candidate)) ?? "closed";
  };
  return Object.assign(middleware, { state, open: force("open"), reset: force("closed") });
}
