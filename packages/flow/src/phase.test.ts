import { currentPhaseKind, initTracing, withSpan } from "@shalejs/observability";
import { expect, it } from "vitest";
import { conversation } from "./fixtures/talk.ts";
import { phase } from "./index.ts";

it("is a span, whose kind marks what is inside until another phase names one", async () => {
  const spans = [];
  const exporter = {
    export: (batch, done) => done({ code: spans.push(...batch) && 0 }),
    async shutdown() {},
  };
  const traces = initTracing({ serviceName: "test", exporter });
  const inner = () => phase("Check", () => withSpan("lookup", currentPhaseKind));
  expect(await conversation()(() => phase("Plan", inner, { kind: "think" }))).toBe("think");
  await expect(phase("Send", () => Promise.reject(new Error("No.")))).rejects.toThrow("No.");
  await traces.close();

  const [lookup, check, plan, send] = spans;
  expect(spans.map(({ name }) => name)).toEqual([
    "lookup",
    "phase Check",
    "phase Plan",
    "phase Send",
  ]);
  expect(lookup.parentSpanContext.spanId).toBe(check.spanContext().spanId);
  expect(check.parentSpanContext.spanId).toBe(plan.spanContext().spanId);
  expect(check.attributes).toMatchObject({ "shale.phase": "think", "shale.phase.label": "Check" });
  expect(send.attributes["error.type"]).toBe("failed");
});

it("refuses an unknown kind", async () => {
  await expect(phase("p", () => {}, { kind: "ponder" })).rejects.toThrow('kind must be "think" or');
});
