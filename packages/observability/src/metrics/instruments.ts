import { type CallKey, callKey } from "@shalejs/core";
import type { OptionRule } from "@shalejs/core/toolkit";
import {
  Counter,
  exponentialBuckets,
  Gauge,
  Histogram,
  type Registry,
  type RegistryContentType,
} from "prom-client";
import { LabelValues } from "./label-values.ts";

/** A prom-client registry, in either of its formats. */
export type AnyRegistry = Registry<RegistryContentType>;

export const registryRule: OptionRule = {
  expected: "a prom-client Registry",
  test: (value) => "getSingleMetric" in Object(value),
};

/** What all the layers with one registry and one prefix share. */
export interface Instruments {
  readonly requests: Counter<"agent" | "status">;
  readonly duration: Histogram<"agent">;
  readonly size: Histogram<"agent">;
  readonly events: Counter<"agent" | "event">;
  readonly tokens: Counter<"agent" | "model" | "type">;
  readonly cost: Counter<"agent" | "model">;
  /** Plain numbers by agent, which the gauge reads at a scrape and a reset leaves right. */
  readonly inFlight: Map<string, { calls: number }>;
  readonly durationBuckets: readonly number[];
  readonly agentNames: LabelValues;
  readonly eventTypes: LabelValues;
  readonly modelNames: LabelValues;
  /** Set on a call once a layer counts its events, so that inner layers do not count them again. */
  readonly counted: CallKey<true>;
}

/** From a cache hit to a model that reasons for ten minutes. */
const DURATION_BUCKETS = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 20, 30, 60, 120, 300, 600];

/** The instruments are kept on a registered metric, where a reloaded module finds them too. */
const SHARED = Symbol.for("shale.metrics");

/** Finds the instruments in the registry, or makes them. */
export function instrumentsIn(
  registry: AnyRegistry,
  prefix: string,
  durationBuckets: readonly number[] | undefined,
): Instruments {
  const names = namesWith(prefix);
  const holder = registry.getSingleMetric(names.requests) as { [SHARED]?: Instruments } | undefined;
  const found = holder?.[SHARED];
  if (found === undefined)
    return create(registry, names, [...(durationBuckets ?? DURATION_BUCKETS)]);
  if (durationBuckets && durationBuckets.join() !== found.durationBuckets.join()) {
    throw new TypeError(
      `metrics: ${names.duration} already has other buckets. ` +
        "Give durationBucketsSeconds to the first metrics(), or use another prefix.",
    );
  }
  return found;
}

function namesWith(prefix: string) {
  const start = prefix === "" || prefix.endsWith("_") ? prefix : `${prefix}_`;
  return {
    requests: `${start}requests_total`,
    duration: `${start}request_duration_seconds`,
    size: `${start}message_size_bytes`,
    inFlight: `${start}requests_in_flight`,
    events: `${start}events_total`,
    tokens: `${start}tokens_total`,
    cost: `${start}cost_usd_total`,
  };
}

function create(
  registry: AnyRegistry,
  names: ReturnType<typeof namesWith>,
  durationBuckets: number[],
): Instruments {
  const taken = Object.values(names).find((name) => registry.getSingleMetric(name));
  if (taken !== undefined) {
    throw new TypeError(`metrics: the registry has its own ${taken}. Use another prefix.`);
  }
  const common = { registers: [registry as Registry], labelNames: ["agent"] as const };
  const instruments: Instruments = {
    requests: new Counter({
      ...common,
      name: names.requests,
      help: "Finished calls, by status: success or an error code.",
      labelNames: ["agent", "status"],
    }),
    duration: new Histogram({
      ...common,
      name: names.duration,
      help: "The time from a call to its whole reply or its failure.",
      buckets: durationBuckets,
    }),
    size: new Histogram({
      ...common,
      name: names.size,
      help: "The size of the content that agents are sent.",
      buckets: exponentialBuckets(64, 4, 10),
    }),
    events: new Counter({
      ...common,
      name: names.events,
      help: "What layers did, such as retries, refusals and cache hits.",
      labelNames: ["agent", "event"],
    }),
    tokens: new Counter({
      ...common,
      name: names.tokens,
      help: "Tokens that models used, by type: input or output.",
      labelNames: ["agent", "model", "type"],
    }),
    cost: new Counter({
      ...common,
      name: names.cost,
      help: "What models cost in US dollars, at the prices they were given.",
      labelNames: ["agent", "model"],
    }),
    inFlight: new Map(),
    durationBuckets,
    agentNames: new LabelValues(),
    eventTypes: new LabelValues(),
    modelNames: new LabelValues(),
    counted: callKey("metrics"),
  };
  new Gauge({
    ...common,
    name: names.inFlight,
    help: "Calls and streams under way.",
    collect() {
      for (const [agent, { calls }] of instruments.inFlight) this.set({ agent }, calls);
    },
  });
  Object.defineProperty(instruments.requests, SHARED, { value: instruments });
  return instruments;
}
