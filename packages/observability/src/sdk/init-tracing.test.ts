import { metrics as otelMetrics, propagation, trace } from "@opentelemetry/api";
import { W3CTraceContextPropagator } from "@opentelemetry/core";
import { defineAgent, message, reply, toCall, wrap } from "@shalejs/core";
import { afterEach, expect, it, onTestFinished, vi } from "vitest";
import { echo } from "../fixtures/agents.ts";
import { httpCollector } from "../fixtures/collectors.ts";
import { positionAt, recordSpans, startTracing } from "../fixtures/recorded-spans.ts";
import { initTracing, tracing } from "../index.ts";

const hi = message("hi");

afterEach(() => void vi.unstubAllEnvs());

it("gives spans ids but sends nothing, of any signal, when no endpoint is given", async () => {
  // The SDK's default exporters would follow this variable to the collector.
  const { host, requests } = await httpCollector();
  vi.stubEnv("OTEL_EXPORTER_OTLP_ENDPOINT", `http://${host}`);
  const traces = startTracing();
  const probe = defineAgent("probe", () => reply(trace.getActiveSpan().spanContext()));
  const { content } = await wrap(probe, tracing()).process(hi);
  otelMetrics.getMeter("test").createCounter("calls").add(1);
  await traces.close();

  expect(trace.isSpanContextValid(content)).toBe(true);
  expect(requests).toEqual([]);
});

it("describes the service, but not the command, its user or the host", async () => {
  vi.stubEnv("OTEL_RESOURCE_ATTRIBUTES", "service.version=1.4.0");
  const spans = recordSpans({ serviceName: "support" });
  await wrap(echo, tracing()).process(hi);

  const { attributes } = (await spans())[0].resource;
  expect(attributes).toMatchObject({ "service.name": "support", "service.version": "1.4.0" });
  expect(Object.keys(attributes).filter((name) => !/^(service|telemetry)\./.test(name))).toEqual(
    [],
  );
});

it("samples new traces by the ratio, and follows the choice of a trace that arrives", async () => {
  const spans = recordSpans({ sampleRatio: 0 });
  const agent = wrap(echo, tracing());
  await agent.process(hi);
  await agent.process(hi, toCall().with({ trace: positionAt(1, "00") }));
  await agent.process(hi, toCall().with({ trace: positionAt(2, "01") }));
  expect((await spans()).map((span) => span.parentSpanContext.spanId)).toEqual(["2".repeat(16)]);
});

it("refuses to start beside another SDK, and starts again after close", async () => {
  const agent = wrap(echo, tracing());
  const first = await startTracing();
  await agent.process(hi);
  expect(() => startTracing()).toThrow("already has an OpenTelemetry SDK");
  await first.close();

  const spans = recordSpans();
  await first.close();
  await agent.process(hi);
  expect(await spans()).toHaveLength(1);
});

it("leaves the application's propagator in place when it closes", async () => {
  propagation.setGlobalPropagator(new W3CTraceContextPropagator());
  onTestFinished(() => propagation.disable());
  await startTracing().close();
  expect(propagation.fields()).toEqual(["traceparent", "tracestate"]);
});

it("records nothing under OTEL_SDK_DISABLED", async () => {
  vi.stubEnv("OTEL_SDK_DISABLED", "true");
  const spans = recordSpans();
  await wrap(echo, tracing()).process(hi);
  expect(await spans()).toEqual([]);
});

it.each([
  [{}, "serviceName must be a non-empty string"],
  [{ serviceName: "a", sampleRatio: 10 }, "sampleRatio must be a number from 0 to 1"],
  [{ serviceName: "a", timeoutMs: 2 ** 31 }, "timeoutMs must be a number above 0 and at most"],
  [{ serviceName: "a", exporter: {} }, "exporter must be a SpanExporter"],
])("refuses %o", (options, problem) => {
  expect(() => initTracing(options)).toThrow(problem);
});
