import { message, wrap } from "@shalejs/core";
import { describe, expect, it, vi } from "vitest";
import { echo } from "../fixtures/agents.ts";
import { grpcCollector, httpCollector } from "../fixtures/collectors.ts";
import { recordSpans, startTracing } from "../fixtures/recorded-spans.ts";
import { tracing } from "../index.ts";
import { resolveEndpoint } from "./otlp.ts";

const call = () => wrap(echo, tracing()).process(message("hi"));

describe.each([
  ["http", httpCollector, "/v1/traces"],
  ["grpc", grpcCollector, "/opentelemetry.proto.collector.trace.v1.TraceService/Export"],
])("over %s", (scheme, startCollector, path) => {
  it("exports to the collector with its headers, and to an exporter as well", async () => {
    const { host, requests } = await startCollector();
    const spans = recordSpans({
      serviceName: "support-desk",
      otlpEndpoint: `${scheme}://${host}`,
      headers: { "X-Api-Key": "key-51c2" },
      timeoutMs: 20_000,
    });
    await call();
    const [span] = await spans();

    expect(requests).toMatchObject([{ path, headers: { "x-api-key": "key-51c2" } }]);
    const [{ body }] = requests;
    expect(body.includes(span.spanContext().traceId, "hex")).toBe(true);
    expect(body.toString()).toMatch(/support-desk.*agent\.echo\.process/s);
    expect(body.toString()).not.toContain("key-51c2");
  });

  it("closes, and says what was lost, when the collector never answers", async () => {
    const { host } = await startCollector({ answers: false });
    const onError = vi.fn();
    const traces = startTracing({ otlpEndpoint: `${scheme}://${host}`, timeoutMs: 100, onError });
    await call();
    expect(await traces.close()).toEqual({ exported: 0, dropped: 1, pending: 0 });
    expect(onError).toHaveBeenCalledOnce();
  });

  it.each([{ key: "secret\n" }, { key: undefined }, "key=secret", new Map([["key", "secret"]])])(
    "refuses the headers %o without quoting a value",
    (headers) => {
      const start = () => startTracing({ otlpEndpoint: `${scheme}://127.0.0.1:1`, headers });
      expect(start).toThrow(/^initTracing: header(?!.*secret)/s);
    },
  );
});

it("keeps each export of captured content under the 4 MiB that a gRPC collector takes", async () => {
  const { host } = await grpcCollector();
  const traces = startTracing({ otlpEndpoint: `grpc://${host}`, timeoutMs: 20_000 });
  const agent = wrap(echo, tracing({ captureContent: true }));
  await Promise.all(Array.from({ length: 512 }, () => agent.process(message("岩".repeat(4096)))));
  expect(await traces.close()).toEqual({ exported: 512, dropped: 0, pending: 0 });
});

it.each([
  ["http://otel:4318", undefined, "http", "http://otel:4318/v1/traces"],
  ["https://otel/otlp/?a=1", undefined, "http", "https://otel/otlp/v1/traces?a=1"],
  ["http://otel/v1/traces", undefined, "http", "http://otel/v1/traces"],
  ["http://otel:4317", "http", "http", "http://otel:4317/v1/traces"],
  ["http://otel:4317", undefined, "grpc", "http://otel:4317"],
  ["http://otel:9000", "grpc", "grpc", "http://otel:9000"],
  ["grpc://otel", undefined, "grpc", "http://otel:4317"],
  ["grpc://[::1]:9000", undefined, "grpc", "http://[::1]:9000"],
  ["grpcs://otel", undefined, "grpc", "https://otel:443"],
])("reads %s with protocol %s as %s to %s", (endpoint, chosen, protocol, url) => {
  expect(resolveEndpoint(endpoint, chosen)).toEqual({ protocol, url });
});

it.each([
  ["localhost:4317", undefined, "must be an http, https, grpc or grpcs URL"],
  ["grpc://", undefined, "must be an http, https, grpc or grpcs URL"],
  ["ws://otel", undefined, "must be an http, https, grpc or grpcs URL"],
  ["grpc://otel", "http", "needs an http or https otlpEndpoint"],
])("refuses %s with protocol %s", (endpoint, chosen, problem) => {
  expect(() => resolveEndpoint(endpoint, chosen)).toThrow(problem);
});
