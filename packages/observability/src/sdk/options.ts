import type { SpanExporter } from "@opentelemetry/sdk-trace";
import { checkOptions, rules } from "@shalejs/core/toolkit";

export interface InitTracingOptions {
  /** What this process is called in traces. */
  serviceName: string;
  /**
   * The collector: `http(s)://host:4318`, to which `/v1/traces` is added, or `grpc(s)://host:4317`.
   * Default: none, so nothing is sent.
   */
  otlpEndpoint?: string;
  /** Default: "grpc" for a `grpc` or `grpcs` URL and for port 4317, else "http". */
  protocol?: "http" | "grpc";
  /** Sent to the collector with each export, such as an API key. Default: none. */
  headers?: Readonly<Record<string, string>>;
  /** Gets the spans, instead of a collector or as well. Default: none. */
  exporter?: SpanExporter;
  /**
   * The share of new traces to keep. A call that is part of a trace follows that trace's choice.
   * Default: as `OTEL_TRACES_SAMPLER` says, else 1.
   */
  sampleRatio?: number;
  /** How many spans may wait or be on their way. More are dropped and counted. Default: 10,000. */
  maxPendingSpans?: number;
  /** The limit for one export, and for `flush` and `close`. Default: 5,000. */
  timeoutMs?: number;
  /** Told when spans start to be lost, and not again until some arrive. Default: print a line. */
  onError?: (error: Error) => void;
}

const HOUR_MS = 3_600_000;

export function checkInitOptions(options: InitTracingOptions): void {
  checkOptions("initTracing", options, {
    serviceName: rules.required(rules.text),
    otlpEndpoint: rules.text,
    protocol: rules.oneOf("http", "grpc"),
    // Checked with the exporter, by an error that does not quote them.
    headers: { expected: "an object", test: () => true },
    exporter: {
      expected: "a SpanExporter, with export() and shutdown()",
      test: (value) => ["export", "shutdown"].every((method) => method in Object(value)),
    },
    sampleRatio: rules.fraction,
    maxPendingSpans: rules.count,
    timeoutMs: {
      expected: `a number above 0 and at most ${HOUR_MS}`,
      test: (value) => rules.positive.test(value) && (value as number) <= HOUR_MS,
    },
    onError: rules.function,
  });
}
