export { createLogger, type Logger, type LoggerOptions } from "./logger.ts";
export {
  type InitMetricsOptions,
  initMetrics,
  type MetricsServer,
} from "./metrics/init-metrics.ts";
export { type MetricsOptions, metrics } from "./metrics/metrics.ts";
export type { SpanCounts } from "./sdk/delivery.ts";
export { initTracing, type TracingHandle } from "./sdk/init-tracing.ts";
export type { InitTracingOptions } from "./sdk/options.ts";
export { type TracingOptions, tracing } from "./tracing/tracing.ts";
