import { type ProxyTracerProvider, trace } from "@opentelemetry/api";
import { type Agent, type AgentDescription, describeAgent, wrap } from "@shalejs/core";
import {
  type InitMetricsOptions,
  type InitTracingOptions,
  initMetrics,
  initTracing,
  type Logger,
  metrics,
  tracing,
} from "@shalejs/observability";

export interface TelemetryOptions {
  metrics?: InitMetricsOptions;
  tracing?: InitTracingOptions;
}

export interface Telemetry {
  readonly metricsUrl: string | undefined;
  /** Sends the spans that still wait, and stops. */
  close(): Promise<void>;
}

export async function startTelemetry(options: TelemetryOptions, log: Logger): Promise<Telemetry> {
  const onError = (err: Error) => log.warn({ err }, "Spans are being lost.");
  const traces = options.tracing && initTracing({ ...options.tracing, onError });
  const server = options.metrics && (await initMetrics(options.metrics));
  return {
    metricsUrl: server?.url,
    async close() {
      await Promise.all([traces ? traces.close() : flushOtherSdk(), server?.close()]);
    },
  };
}

/** Adds the layers that feed the telemetry. An agent that has its own is not measured twice. */
export function observed(
  agent: Agent,
  options: Partial<Record<keyof TelemetryOptions, object>>,
): Agent {
  const has = (kind: string, node: AgentDescription): boolean =>
    node.name === agent.name &&
    (node.kind === kind || node.children.some((child) => has(kind, child)));
  const tree = describeAgent(agent);
  const layers = [
    ...(options.tracing && !has("tracing", tree) ? [tracing()] : []),
    ...(options.metrics && !has("metrics", tree) ? [metrics()] : []),
  ];
  return wrap(agent, ...layers);
}

/** A served module may have started an SDK of its own, which knows nothing of the coming exit. */
async function flushOtherSdk(): Promise<void> {
  const provider = (trace.getTracerProvider() as Partial<ProxyTracerProvider>).getDelegate?.();
  await (provider as { forceFlush?(): Promise<void> } | undefined)?.forceFlush?.();
}
