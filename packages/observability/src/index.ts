export { createLogger, type Logger, type LoggerOptions } from "./logger.ts";
export {
  type InitMetricsOptions,
  initMetrics,
  type MetricsServer,
} from "./metrics/init-metrics.ts";
export { type MetricsOptions, metrics } from "./metrics/metrics.ts";
export {
  type CapturedContext,
  type ContextEnvelope,
  captureContext,
  contextReceiver,
  contextSender,
  withContext,
} from "./scopes/capture.ts";
export { extractContext, type HeaderSource, injectContext } from "./scopes/headers.ts";
export type { AgentScope, SessionScope } from "./scopes/marks.ts";
export { scopeProcessor } from "./scopes/processor.ts";
export {
  currentAgent,
  currentPhaseKind,
  currentSession,
  withAgent,
  withPhase,
  withSession,
} from "./scopes/scopes.ts";
export { currentSpan, type SpanOptions, startSpan, withSpan } from "./scopes/spans.ts";
export type { SpanCounts } from "./sdk/delivery.ts";
export { initTracing, type TracingHandle } from "./sdk/init-tracing.ts";
export type { InitTracingOptions } from "./sdk/options.ts";
export { type TracingOptions, tracing } from "./tracing/tracing.ts";
