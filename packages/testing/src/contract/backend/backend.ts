import { randomUUID } from "node:crypto";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { ContractCase } from "../case.ts";
import { type CircuitLayer, circuitChecks } from "./circuit.ts";
import type { Checks } from "./harness.ts";
import { type LimitLayer, limitChecks } from "./limit.ts";
import { type CacheLayer, cacheChecks, type IdempotentLayer, idempotentChecks } from "./replies.ts";

/** Each makes its layer with the options that it is given, and with the backend to be checked. */
export interface BackendLayers {
  rateLimit?: LimitLayer;
  cache?: CacheLayer;
  idempotent?: IdempotentLayer;
  circuitBreaker?: CircuitLayer;
}

/**
 * The checks that a backend for shared middleware state must pass. Each check makes several layers,
 * which stand for several processes, so all of them must reach the same state.
 *
 * @example
 * const cases = backendContract({ cache: (options) => cache({ ...options, backend: myBackend() }) });
 * for (const { name, run } of cases) it(name, run);
 */
export function backendContract(layers: BackendLayers): ContractCase[] {
  checkOptions("backendContract", layers, {
    rateLimit: rules.function,
    cache: rules.function,
    idempotent: rules.function,
    circuitBreaker: rules.function,
  });
  const cases = [
    ...casesOf("rateLimit", layers.rateLimit, limitChecks),
    ...casesOf("cache", layers.cache, cacheChecks),
    ...casesOf("idempotent", layers.idempotent, idempotentChecks),
    ...casesOf("circuitBreaker", layers.circuitBreaker, circuitChecks),
  ];
  if (cases.length > 0) return cases;
  throw new TypeError("backendContract needs rateLimit, cache, idempotent or circuitBreaker.");
}

function casesOf<Make>(kind: string, make: Make | undefined, checks: Checks<Make>): ContractCase[] {
  if (make === undefined) return [];
  return Object.entries(checks).map(([name, check]) => ({
    name: `${kind} ${name}`,
    run: () => check(make, `contract-${randomUUID()}`),
  }));
}
