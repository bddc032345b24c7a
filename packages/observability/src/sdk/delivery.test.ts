import { trace } from "@opentelemetry/api";
import { ExportResultCode } from "@opentelemetry/core";
import { message, wrap } from "@shalejs/core";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { echo } from "../fixtures/agents.ts";
import { startTracing } from "../fixtures/recorded-spans.ts";
import { tracing } from "../index.ts";

const OK = { code: ExportResultCode.SUCCESS };
const never = () => new Promise(() => {});
const workingExporter = () => ({
  export: vi.fn((_, done) => done(OK)),
  shutdown: vi.fn(async () => {}),
});

function endSpans(count) {
  for (let i = 0; i < count; i++) trace.getTracer("test").startSpan("step").end();
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it("outlasts an exporter that throws and then hangs, and no call notices", async () => {
  const exporter = workingExporter();
  exporter.export
    .mockImplementationOnce(() => expect.fail("broken"))
    .mockImplementationOnce(async () => expect.fail("broken again"))
    .mockImplementationOnce(() => {});
  const onError = vi.fn();
  const traces = startTracing({ exporter, onError });
  const agent = wrap(echo, tracing());

  for (let round = 0; round < 4; round++) {
    expect((await agent.process(message(round))).content).toBe(round);
    await vi.advanceTimersByTimeAsync(6000);
  }
  expect(traces.counts()).toEqual({ exported: 1, dropped: 3, pending: 0 });
  expect(onError.mock.calls).toMatchObject([[{ message: "Spans are being dropped: broken" }]]);
  expect(vi.getTimerCount()).toBe(0);
});

it("reports each outage once", async () => {
  const exporter = workingExporter();
  const onError = vi.fn();
  const traces = startTracing({ exporter, onError });
  for (const code of ["FAILED", "FAILED", "SUCCESS", "FAILED"]) {
    exporter.export.mockImplementationOnce((_, done) => done({ code: ExportResultCode[code] }));
    endSpans(1);
    await traces.flush();
  }
  expect(onError).toHaveBeenCalledTimes(2);
});

it("sends the full batches of a burst at once, and loses none of 10,000 spans", async () => {
  const traces = startTracing({ exporter: workingExporter() });
  endSpans(10_000);
  await vi.advanceTimersByTimeAsync(0);
  expect(traces.counts()).toEqual({ exported: 19 * 512, dropped: 0, pending: 272 });
  expect(await traces.flush()).toEqual({ exported: 10_000, dropped: 0, pending: 0 });
});

it("drops and counts the spans past its bound", async () => {
  const onError = vi.fn();
  const traces = startTracing({ exporter: workingExporter(), maxPendingSpans: 100, onError });
  endSpans(10_000);
  expect(await traces.flush()).toEqual({ exported: 100, dropped: 9900, pending: 0 });
  expect(onError.mock.calls[0][0].message).toContain("100 are pending (maxPendingSpans)");
});

it("waits in a flush for an export that is already under way", async () => {
  const exporter = workingExporter();
  exporter.export.mockImplementation((_, done) => void setTimeout(done, 3000, OK));
  const traces = startTracing({ exporter });
  endSpans(512);
  const flushed = traces.flush();
  await vi.advanceTimersByTimeAsync(3000);
  expect(await flushed).toEqual({ exported: 512, dropped: 0, pending: 0 });
});

it("sends a span that ends in the tick of close, and counts one that ends later", async () => {
  const exporter = workingExporter();
  const traces = startTracing({ exporter, onError() {} });
  const late = trace.getTracer("test").startSpan("late");
  endSpans(1);
  await Promise.all([traces.close(), traces.close(), traces.flush()]);
  late.end();
  expect(traces.counts()).toEqual({ exported: 1, dropped: 1, pending: 0 });
  expect(exporter.shutdown).toHaveBeenCalledOnce();
});

it("ends flush and close at the time limit when the exporter hangs everywhere", async () => {
  const exporter = { export() {}, forceFlush: never, shutdown: never };
  const traces = startTracing({ exporter, timeoutMs: 200, onError() {} });
  for (const [index, finish] of [traces.flush, traces.close].entries()) {
    endSpans(2000);
    const finished = vi.fn();
    finish().then(finished);
    await vi.advanceTimersByTimeAsync(201);
    expect(finished).toHaveBeenCalledWith({ exported: 0, dropped: 2000 * (index + 1), pending: 0 });
  }
  expect(vi.getTimerCount()).toBe(0);
});

it("sends what waits when the handle is disposed of", async () => {
  const traces = startTracing({ exporter: workingExporter() });
  endSpans(1);
  await traces[Symbol.asyncDispose]();
  expect(traces.counts()).toEqual({ exported: 1, dropped: 0, pending: 0 });
});
