import { setImmediate as turn } from "node:timers/promises";
import { context, propagation, trace } from "@opentelemetry/api";
import { NodeSDK } from "@opentelemetry/sdk-node";
import { InMemorySpanExporter, SimpleSpanProcessor } from "@opentelemetry/sdk-trace";
import { currentCall, defineAgent, message, reply, stream, toCall, wrap } from "@shalejs/core";
import { getTraceCarrier } from "@shalejs/core/toolkit";
import { middlewareContract, scriptedAgent } from "@shalejs/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { beginStream, echo, STREAM_ENDINGS } from "../fixtures/agents.ts";
import { positionAt, recordSpans, startTracing, TRACE_ID } from "../fixtures/recorded-spans.ts";
import { tracing } from "../index.ts";

const hi = message("hi");
const idOf = (span) => span?.spanContext().spanId;
const parentIdOf = (span) => span.parentSpanContext?.spanId;
const inSpan = (name, work) =>
  trace.getTracer("test").startActiveSpan(name, (span) => work(span).finally(() => span.end()));

describe("the contract, with no SDK", () => {
  for (const { name, run } of middlewareContract(() => tracing())) it(name, run);
});

describe.each([{}, { captureContent: true }])("the contract, with an SDK and %o", (options) => {
  for (const { name, run } of middlewareContract(() => tracing(options))) {
    it(name, () => {
      startTracing();
      return run();
    });
  }
});

it("nests the spans of agents that call each other, even if they were wrapped before the SDK started", async () => {
  const inner = wrap(echo, tracing());
  const outer = wrap(
    defineAgent("outer", (input) => turn().then(() => inner.process(input))),
    tracing(),
  );
  const spans = recordSpans();
  await outer.process(hi);

  const [child, parent] = await spans();
  expect([parent.name, child.name]).toEqual(["agent.outer.process", "agent.echo.process"]);
  expect([parentIdOf(parent), parentIdOf(child)]).toEqual([undefined, idOf(parent)]);
  expect(child.attributes).toEqual({ "gen_ai.agent.name": "echo", "shale.attempt": 1 });
});

it("hands on the very same call when there is no SDK", async () => {
  const leaf = scriptedAgent({ script: ["done"] });
  const call = toCall();
  await wrap(leaf, tracing()).process(hi, call);
  expect(leaf.calls[0].call).toBe(call);
});

it("opens no scope, and makes no unwatched call watched", async () => {
  startTracing();
  const probe = defineAgent("probe", (_, call) =>
    reply([currentCall(), call.watches("chunks"), call.watches("progress")]),
  );
  expect((await wrap(probe, tracing()).process(hi)).content).toEqual([undefined, false, false]);
});

describe("with an SDK that the application set up", () => {
  function ownSdk(processor) {
    const sdk = new NodeSDK({
      spanProcessors: [processor],
      textMapPropagator: null,
      metricReaders: [],
      logRecordProcessors: [],
      autoDetectResources: false,
    });
    sdk.start();
    onTestFinished(() => {
      for (const api of [trace, context]) api.disable();
    });
  }

  it("records spans and carries W3C context, though no propagator is registered", async () => {
    const exporter = new InMemorySpanExporter();
    ownSdk(new SimpleSpanProcessor({ exporter }));
    const sender = defineAgent("sender", () => reply(getTraceCarrier().current()));
    const { content } = await wrap(sender, tracing()).process(hi);

    const { traceId, spanId } = exporter.getFinishedSpans()[0].spanContext();
    expect(propagation.fields()).toEqual([]);
    expect(content).toEqual({ traceparent: `00-${traceId}-${spanId}-01` });
  });

  it("answers even if a span processor throws", async () => {
    const printed = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => printed.mockRestore());
    ownSdk({ onStart() {}, onEnd: () => expect.fail("broken") });
    expect((await wrap(echo, tracing()).process(hi)).content).toBe("hi");
    expect(printed).toHaveBeenCalledOnce();
  });
});

it("takes its parent from the active span, else the call, else the message", async () => {
  const spans = recordSpans();
  const agent = wrap(echo, tracing());
  const marked = message("hi", { metadata: { trace_context: positionAt(2) } });
  const arrived = toCall().with({ trace: positionAt(1) });

  await agent.process(marked, arrived);
  await agent.process(marked);
  await agent.process(marked, toCall().with({ trace: { traceparent: "junk" } }));
  await agent.process(message("hi", { metadata: { trace_context: "map[traceparent:00]" } }));
  await inSpan("active", () => agent.process(marked, arrived));

  const ended = await spans();
  const [ones, twos] = ["1".repeat(16), "2".repeat(16)];
  expect(ended.slice(0, 5).map(parentIdOf)).toEqual([ones, twos, twos, undefined, idOf(ended[5])]);
  expect(ended[0].spanContext().traceId).toBe(TRACE_ID);
});

describe("streams", () => {
  it.each(STREAM_ENDINGS)("keeps the span open until %s ends the stream", async (how, status) => {
    const spans = recordSpans();
    const leaf = scriptedAgent();
    const end = await beginStream(wrap(leaf, tracing()), leaf);
    expect(await spans()).toEqual([]);
    await end(how);
    const statuses = (await spans()).map(({ attributes }) => attributes["error.type"] ?? "success");
    expect(statuses).toEqual([status]);
  });

  it("starts no span for a stream that is never read", async () => {
    startTracing();
    const started = vi.spyOn(trace.getTracer("@shalejs/observability"), "startSpan");
    const chunks = stream(wrap(echo, tracing()), hi);
    await turn();
    expect(started).not.toHaveBeenCalled();
    await chunks.reply();
    expect(started).toHaveBeenCalledOnce();
  });

  it("gives interleaved streams the right parents, and keeps their context from the readers", async () => {
    const spans = recordSpans();
    const talker = (name) =>
      wrap(
        defineAgent(name, async (_, call) => {
          for (const word of ["one", "two", "three"]) {
            await call.emit(word);
            await inSpan(`${name} step`, () => turn());
          }
          return reply("done");
        }),
        tracing(),
      );
    const read = (name) =>
      inSpan(`${name} reader`, async (own) => {
        for await (const _ of stream(talker(name), hi)) expect(trace.getActiveSpan()).toBe(own);
      });
    await Promise.all([read("a"), read("b")]);

    const ended = await spans();
    const parentsOf = (name) =>
      ended
        .filter((span) => span.name === name)
        .map((span) => ended.find((other) => idOf(other) === parentIdOf(span))?.name);
    for (const name of ["a", "b"]) {
      expect(parentsOf(`${name} step`)).toEqual(Array(3).fill(`agent.${name}.process`));
      expect(parentsOf(`agent.${name}.process`)).toEqual([`${name} reader`]);
    }
  });

  it("runs onChunk and onProgress in the caller's context", async () => {
    startTracing();
    const talker = defineAgent("talker", async (_, call) => {
      call.progress({ type: "started" });
      await call.emit("a");
      return reply("a");
    });
    await inSpan("caller", async (own) => {
      const seen = [];
      const note = () => void seen.push(idOf(trace.getActiveSpan()));
      await wrap(talker, tracing(), tracing()).process(hi, { onChunk: note, onProgress: note });
      expect(seen).toEqual([idOf(own), idOf(own)]);
    });
  });

  it("pauses the producer for a paused reader, and keeps none of 200 MB", async () => {
    startTracing();
    const sent = [];
    const firehose = defineAgent("firehose", async (_, call) => {
      while (sent.length < 200) {
        const chunk = new Uint8Array(1 << 20);
        sent.push(new WeakRef(chunk));
        await call.emit(chunk);
      }
      return reply("200 MB");
    });
    const chunks = stream(wrap(firehose, tracing({ captureContent: true })), hi);
    const reader = chunks[Symbol.asyncIterator]();
    await reader.next();
    await turn();
    expect(sent).toHaveLength(2);

    while (sent.length < 200) await reader.next();
    await turn();
    gc();
    expect(sent.filter((chunk) => chunk.deref()).length).toBeLessThan(5);
    await reader.return();
  });
});

it("refuses a bad option when it is created", () => {
  expect(() => tracing({ capture: true })).toThrow('tracing has no option "capture"');
});
