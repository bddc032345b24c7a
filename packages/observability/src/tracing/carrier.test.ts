import { setImmediate as turn } from "node:timers/promises";
import { context, propagation, trace } from "@opentelemetry/api";
import { getTraceCarrier, setTraceCarrier } from "@shalejs/core/toolkit";
import { beforeEach, expect, it } from "vitest";
import { positionAt, recordSpans, startTracing, TRACE_ID } from "../fixtures/recorded-spans.ts";
import { tracing } from "../index.ts";

const run = (incoming, work) => getTraceCarrier().run(incoming, work);
const current = () => getTraceCarrier().current();

beforeEach(() => setTraceCarrier(undefined));

it.each([tracing, startTracing])("is installed by %o", (start) => {
  start();
  expect(getTraceCarrier()).toBeDefined();
});

it("leaves the application's own carrier in place", () => {
  const own = { current: () => undefined, run: (_, work) => work() };
  setTraceCarrier(own);
  tracing();
  expect(getTraceCarrier()).toBe(own);
});

it("hands on the trace, state and baggage that a call came with", async () => {
  startTracing();
  const incoming = { ...positionAt(1), tracestate: "vendor=a", baggage: "tenant=acme" };
  expect(await run(incoming, () => turn().then(current))).toEqual(incoming);
  expect(current()).toBeUndefined();
});

it("lets nothing of one call leak into another that starts inside it", () => {
  startTracing();
  run({ ...positionAt(1), baggage: "tenant=acme" }, () => {
    expect(run(positionAt(2), current)).toEqual(positionAt(2));
    expect(run(undefined, current)).toBeUndefined();
    expect(run(undefined, () => propagation.getBaggage(context.active()))).toBeUndefined();
  });
});

it.each([
  null,
  "text",
  {},
  { traceparent: 7 },
  { traceparent: "00-abc-def-01" },
  { traceparent: `00-${"0".repeat(32)}-${"1".repeat(16)}-01` },
])("ignores the malformed context %j", (incoming) => {
  startTracing();
  expect(run(incoming, current)).toBeUndefined();
});

it.each([{ baggage: 7 }, { baggage: "a=%E0%A4%A" }, { tracestate: {} }, { tracestate: "\r\n=" }])(
  "keeps the trace beside the malformed %j",
  (extra) => {
    startTracing();
    expect(run({ ...positionAt(1), ...extra }, current)).toEqual(positionAt(1));
  },
);

it("runs shared work in a trace of its own, linked to each caller", async () => {
  const spans = recordSpans();
  const callers = [positionAt(1), { traceparent: "junk" }, positionAt(2)];
  const active = await run(positionAt(1), () =>
    getTraceCarrier().link("batch", callers, async () => trace.getActiveSpan()),
  );

  const [span] = await spans();
  expect(active).toBe(span);
  expect(span.spanContext().traceId).not.toBe(TRACE_ID);
  expect(span.links.map((link) => link.context.spanId)).toEqual(["1".repeat(16), "2".repeat(16)]);
});

it("only runs the work when there is no SDK", async () => {
  tracing();
  expect(run(positionAt(1), current)).toBeUndefined();
  expect(await getTraceCarrier().link("batch", [positionAt(1)], async () => "done")).toBe("done");
});
