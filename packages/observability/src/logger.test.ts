import { setImmediate as turn } from "node:timers/promises";
import { defineAgent, message, wrap } from "@shalejs/core";
import { expect, it } from "vitest";
import { recordSpans } from "./fixtures/recorded-spans.ts";
import { createLogger, tracing } from "./index.ts";

function logInto(lines, options) {
  return createLogger({ ...options, destination: { write: (line) => lines.push(line) } });
}

it("marks each line with the span it was written in", async () => {
  const spans = recordSpans();
  const lines = [];
  const log = logInto(lines).child({ part: "worker" });
  const worker = defineAgent("worker", async (input) => {
    await turn();
    log.info(input.content);
    return input;
  });
  const agent = wrap(worker, tracing());
  await Promise.all([agent.process(message("a")), agent.process(message("b"))]);
  log.info("outside");

  const [a, b] = (await spans()).map((span) => span.spanContext());
  expect(lines.map((line) => JSON.parse(line)).map((l) => [l.msg, l.trace_id, l.span_id])).toEqual([
    ["a", a.traceId, a.spanId],
    ["b", b.traceId, b.spanId],
    ["outside", undefined, undefined],
  ]);
});

it("writes one line of JSON for each entry at or above its level, less the redacted fields", () => {
  const lines = [];
  const log = logInto(lines, { name: "support", level: "warn", redact: ["headers.authorization"] });
  log.info("skipped");
  log.warn({ headers: { authorization: "secret" } }, 'two\n"lines"');

  expect(lines).toEqual([expect.stringMatching(/^[^\n]+\n$/)]);
  expect(JSON.parse(lines[0])).toMatchObject({
    level: "warn",
    time: expect.stringMatching(/^\d{4}-.+Z$/),
    name: "support",
    headers: { authorization: "[Redacted]" },
    msg: 'two\n"lines"',
  });
});

it("refuses an unknown level", () => {
  expect(() => createLogger({ level: "loud" })).toThrow('createLogger: level must be "trace" or');
});
