import { inspect } from "node:util";
import { SpanStatusCode } from "@opentelemetry/api";
import { message, wrap } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { expect, it, onTestFinished, vi } from "vitest";
import { echo, tryTwice } from "../fixtures/agents.ts";
import { recordSpans } from "../fixtures/recorded-spans.ts";
import { tracing } from "../index.ts";

const MARKER = "marker-7f3a";
const secretive = () => scriptedAgent({ script: [new Error(`bad ${MARKER}`), `ok ${MARKER}`] });
const secret = message({ text: MARKER }, { metadata: { headers: { authorization: MARKER } } });
const captured = ({ attributes }) =>
  ["input", "output", "error"].map((part) => attributes[`shale.${part}`]);

it("records an error's code, but no content, metadata, identity or error text", async () => {
  const spans = recordSpans();
  const options = { userId: MARKER, sessionId: MARKER, idempotencyKey: MARKER };
  await wrap(secretive(), tracing(), tryTwice, tracing()).process(secret, options);

  const ended = await spans();
  expect(ended.map(({ status }) => status)).toEqual([
    { code: SpanStatusCode.ERROR, message: "failed" },
    { code: SpanStatusCode.UNSET },
    { code: SpanStatusCode.UNSET },
  ]);
  const told = ended.map(({ name, attributes, events }) => ({ name, attributes, events }));
  expect(inspect(told, { depth: null })).not.toContain(MARKER);
});

it("captures on request, through the redaction hook", async () => {
  const spans = recordSpans();
  const redact = (text, { agent, part }) => text.replaceAll(MARKER, `<${agent} ${part}>`);
  await wrap(secretive(), tryTwice, tracing({ captureContent: true, redact })).process(secret);
  expect((await spans()).map(captured)).toEqual([
    ['{"text":"<scripted input>"}', undefined, "bad <scripted error>"],
    ['{"text":"<scripted input>"}', "ok <scripted output>", undefined],
  ]);
});

it("leaves a text out when the hook declines it or throws", async () => {
  const spans = recordSpans();
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const redact = (_, { part }) => (part === "input" ? undefined : expect.fail("broken"));
  await wrap(echo, tracing({ captureContent: true, redact })).process(secret);
  expect((await spans()).map(captured)).toEqual([[undefined, undefined, undefined]]);
  expect(printed).toHaveBeenCalledOnce();
});

it("redacts before it cuts, cuts between characters, and takes any content", async () => {
  const spans = recordSpans();
  const redact = (text) => text.replace(MARKER, "#");
  const agent = wrap(echo, tracing({ captureContent: true, redact, maxContentChars: 18 }));
  for (const content of [`${"a".repeat(12)}${MARKER}`, `${"a".repeat(17)}😀`, () => {}]) {
    await agent.process(message(content));
  }
  expect((await spans()).map((span) => captured(span)[0])).toEqual([
    `${"a".repeat(12)}#`,
    `${"a".repeat(17)}…`,
    "(not serialisable)",
  ]);
});
