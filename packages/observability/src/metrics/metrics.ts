import {
  type Agent,
  type Call,
  type CallEvent,
  defineMiddleware,
  type Handler,
  type Middleware,
  toAgentError,
  type Usage,
  usageOf,
} from "@shalejs/core";
import { checkOptions, now, observedBy, rules } from "@shalejs/core/toolkit";
import { register } from "prom-client";
import { contentSize } from "./content-size.ts";
import { type AnyRegistry, type Instruments, instrumentsIn, registryRule } from "./instruments.ts";

export interface MetricsOptions {
  /** Starts each metric's name. Default: "shale". */
  prefix?: string;
  /** Where the metrics live. Default: prom-client's global registry. */
  registry?: AnyRegistry;
  /** The upper bounds of the duration histogram. Default: 15 steps from 5 ms to 10 minutes. */
  durationBucketsSeconds?: readonly number[];
  /** How many agent names the metrics tell apart. The rest count as `(other)`. Default: 500. */
  maxAgents?: number;
}

const MAX_EVENT_TYPES = 100;
const MAX_MODELS = 100;

/**
 * Records Prometheus metrics: calls by status, their duration and size, the calls in flight, what
 * inner layers do, and what models use. Layers with the same registry and prefix share one set of metrics.
 */
export function metrics(options: MetricsOptions = {}): Middleware {
  checkOptions("metrics", options, {
    prefix: {
      expected: "letters, digits and underscores, with no digit first",
      test: (value) => typeof value === "string" && /^(?!\d)\w*$/.test(value),
    },
    registry: registryRule,
    durationBucketsSeconds: { expected: "a list of rising numbers above 0", test: isRising },
    maxAgents: rules.count,
  });
  const { prefix = "shale", registry = register, maxAgents = 500 } = options;
  const instruments = instrumentsIn(registry, prefix, options.durationBucketsSeconds);
  const layer: Middleware = defineMiddleware(
    "metrics",
    (next) => measured(next, instruments, maxAgents, layer),
    {
      options: { prefix },
      prompt: true,
    },
  );
  return layer;
}

function measured(
  next: Agent,
  instruments: Instruments,
  maxAgents: number,
  layer: Middleware,
): Handler {
  const { requests, duration, size, events, agentNames, eventTypes, counted } = instruments;
  const agent = agentNames.admit(next.name, maxAgents);
  const labels = { agent };
  const inFlight = instruments.inFlight.get(agent) ?? { calls: 0 };
  instruments.inFlight.set(agent, inFlight);

  const onEvent = (event: CallEvent) => {
    const usage = usageOf(event);
    if (usage) return countUsage(instruments, agent, event, usage);
    events.inc({
      agent: agentNames.admit(event.agent, maxAgents),
      event: eventTypes.admit(event.type, MAX_EVENT_TYPES),
    });
  };
  const watched = (call: Call) =>
    call.get(counted)
      ? call
      : call.with({ values: [counted.is(true), observedBy(layer, call)], onEvent });

  return async (input, call) => {
    size.observe(labels, contentSize(input.content));
    const startedAt = now();
    let status = "success";
    inFlight.calls++;
    try {
      return await next.process(input, watched(call));
    } catch (thrown) {
      status = toAgentError(thrown).code;
      throw thrown;
    } finally {
      inFlight.calls--;
      requests.inc({ agent, status });
      duration.observe(labels, (now() - startedAt) / 1000);
    }
  };
}

function countUsage(
  { tokens, cost, modelNames }: Instruments,
  agent: string,
  { attributes }: CallEvent,
  usage: Usage,
): void {
  // What another process used comes as one sum, which that process may count by model.
  const model = modelNames.admit(String(attributes?.model ?? "(remote)"), MAX_MODELS);
  tokens.inc({ agent, model, type: "input" }, usage.inputTokens);
  tokens.inc({ agent, model, type: "output" }, usage.outputTokens);
  if (usage.costUsd !== undefined) cost.inc({ agent, model }, usage.costUsd);
}

function isRising(bounds: unknown): boolean {
  return (
    Array.isArray(bounds) &&
    bounds.length > 0 &&
    bounds.every((bound, index) => rules.positive.test(bound) && bound > (bounds[index - 1] ?? 0))
  );
}
