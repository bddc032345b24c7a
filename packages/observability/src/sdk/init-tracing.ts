import { context, createContextKey, propagation, ROOT_CONTEXT, trace } from "@opentelemetry/api";
import type { SpanProcessor } from "@opentelemetry/sdk-trace";
import { scopeProcessor } from "../scopes/processor.ts";
import { installCarrier } from "../tracing/carrier.ts";
import { activeTracer } from "../tracing/tracer.ts";
import { Delivery, type SpanCounts } from "./delivery.ts";
import { load } from "./load.ts";
import { checkInitOptions, type InitTracingOptions } from "./options.ts";
import { otlpExporter } from "./otlp.ts";

/** A running SDK. Its promises settle within `timeoutMs`, and never reject. */
export interface TracingHandle extends AsyncDisposable {
  /** The counts so far. With both a collector and an `exporter`, a span counts once for each. */
  counts(): SpanCounts;
  /** Sends every span that has ended, and waits for those already on their way. */
  flush(): Promise<SpanCounts>;
  /** Flushes and stops. Call it before the process ends, or the last second's spans are lost. */
  close(): Promise<SpanCounts>;
}

/**
 * Starts the OpenTelemetry SDK for this process, at once. It contacts no host but `otlpEndpoint`.
 * Leave it out if you set up an SDK yourself.
 *
 * @example
 * const traces = initTracing({ serviceName: "support", otlpEndpoint: "grpc://127.0.0.1:4317" });
 * await wrap(agent, tracing()).process(message("hi"));
 * await traces.close();
 */
export function initTracing(options: InitTracingOptions): TracingHandle {
  checkInitOptions(options);
  if (activeTracer() !== undefined) {
    throw new Error(
      "initTracing: this process already has an OpenTelemetry SDK, and tracing() uses it. " +
        "Leave initTracing out, or close that SDK first.",
    );
  }
  const { otlpEndpoint, maxPendingSpans = 10_000, timeoutMs = 5000, onError = print } = options;
  const deliveries = [
    otlpEndpoint === undefined ? undefined : otlpExporter(otlpEndpoint, options, timeoutMs),
    options.exporter,
  ].flatMap((to) => (to ? new Delivery(to, { maxPendingSpans, timeoutMs, onError }) : []));

  const stop = startSdk(options, deliveries);
  installCarrier();

  const total = (name: keyof SpanCounts) =>
    deliveries.reduce((sum, { counts }) => sum + counts[name], 0);
  const counts = () => ({
    exported: total("exported"),
    dropped: total("dropped"),
    pending: total("pending"),
  });
  let closing: Promise<SpanCounts> | undefined;
  const close = () => (closing ??= stop().then(counts));
  return {
    counts,
    flush: () => closing ?? Promise.all(deliveries.map((each) => each.forceFlush())).then(counts),
    close,
    [Symbol.asyncDispose]: async () => void (await close()),
  };
}

/** Registers the SDK, and returns a function that stops it and takes back what it registered. */
function startSdk(
  { serviceName, sampleRatio }: InitTracingOptions,
  processors: SpanProcessor[],
): () => Promise<void> {
  const { NodeSDK, resources } = load("@opentelemetry/sdk-node");
  const parts = load("@opentelemetry/sdk-trace");
  const ownsContext = !hasContextManager();
  const ownsPropagator = propagation.fields().length === 0;

  const sdk = new NodeSDK({
    serviceName,
    spanProcessors: [scopeProcessor(), ...processors],
    // Left out, each of these two would export to a default endpoint.
    metricReaders: [],
    logRecordProcessors: [],
    // The default detectors would add the command's arguments, the user's name and the host's id.
    resourceDetectors: [resources.envDetector],
    sampler:
      sampleRatio === undefined
        ? undefined
        : new parts.ParentBasedSampler({ root: new parts.TraceIdRatioBasedSampler(sampleRatio) }),
    textMapPropagator: ownsPropagator ? undefined : null,
  });
  sdk.start();
  // It registers nothing under OTEL_SDK_DISABLED.
  const registered = activeTracer() !== undefined;

  return async () => {
    if (!registered) return;
    trace.disable();
    if (ownsContext) context.disable();
    if (ownsPropagator) propagation.disable();
    await sdk.shutdown();
  };
}

function hasContextManager(): boolean {
  const probe = ROOT_CONTEXT.setValue(createContextKey("shale.probe"), true);
  return context.with(probe, () => context.active() === probe);
}

function print(error: Error): void {
  console.error(`Shale tracing: ${error.message}`);
}
