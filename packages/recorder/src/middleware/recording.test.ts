import {
  AgentError,
  type Call,
  currentCall,
  defineAgent,
  defineTool,
  type Message,
  message,
  reply,
  stream,
  wrap,
} from "@shalejs/core";
import { reportUsage } from "@shalejs/core/toolkit";
import { batch, retry } from "@shalejs/middleware";
import { middlewareContract } from "@shalejs/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { never, RUN, recorderFor, standIn } from "../fixtures/stand-in.ts";

async function setUp() {
  const server = await standIn({ shale: true, bulk: true });
  return { server, ...recorderFor(server) };
}

const echo = defineAgent("echo", (input) => reply(input.content));

describe("keeps the middleware contract", () => {
  let create: () => ReturnType<typeof retry>;
  for (const { name, run } of middlewareContract(() => create())) {
    it(name, async () => {
      const { recorder } = await setUp();
      create = () => recorder.middleware({ captureContent: true });
      await run();
    });
  }
});

it("records a call and those under it as one run, tools too, and opens no scope", async () => {
  const { server, recorder } = await setUp();
  const layer = recorder.middleware({ version: "2.0" });
  const search = wrap(
    defineTool({
      name: "search",
      execute: () => Promise.reject(new AgentError("not_found", "no")),
    }),
    layer,
    retry(),
  );
  const planner = defineAgent("planner", async (_input, call) => {
    expect(currentCall()).toBeUndefined();
    const parent = recorder.currentSpan(call);
    parent?.instance.openSpan("by hand", { parent }).complete();
    return reply((await search.execute({}, call.child())).success);
  });
  const output = await wrap(planner, layer).process(message("hi"), { sessionId: "s1" });
  await recorder.close();

  expect(output.content).toBe(false);
  const [run] = server.instances;
  expect(server.instances).toMatchObject([{ agent_id: "planner", status: "complete" }]);
  expect(run?.agent_version.external_identifier).toBe("2.0");
  expect(run?.agent_schema_version.span_type_schemas).toHaveLength(2);
  const parent_span_id = server.span("planner")?.id;
  expect(server.spans).toMatchObject([
    { schema_name: "shale:agent", payload: { shale: { agent: "planner", session_id: "s1" } } },
    { schema_name: "by hand", parent_span_id },
    { schema_name: "shale:tool", parent_span_id, status: "failed" },
  ]);
  expect(server.span("search")?.result_payload.error).toEqual({ code: "not_found" });
});

it("records into the enclosing span's instance or a given one, and leaves that open", async () => {
  const { server, recorder } = await setUp();
  const instance = await recorder.createInstance(RUN);
  await instance.span("outer", () => wrap(echo, recorder.middleware()).process(message("hi")));
  await wrap(echo, recorder.middleware({ instance })).process(message("hi"));
  await recorder.close();

  expect(server.instances).toMatchObject([{ status: "active" }]);
  const parents = server.spans.map((span) => span.parent_span_id);
  expect(parents).toEqual([undefined, server.span("outer")?.id, undefined]);
  expect(() => recorderFor(server).recorder.middleware({ instance })).toThrow(/same recorder/);
});

it("ends the span and the run as cancelled when a reader leaves", async () => {
  const { server, recorder } = await setUp();
  const talker = defineAgent("talker", (_input, call) => call.emit("a").then(never));
  for await (const _ of stream(wrap(talker, recorder.middleware()), message("hi"))) break;
  await vi.waitFor(() => expect(server.instances[0]?.status).toBe("cancelled"), 10_000);
  expect(server.span("talker")?.status).toBe("cancelled");
});

it("puts each event and its usage on the innermost span alone, within a bound", async () => {
  const { server, recorder } = await setUp();
  const layer = recorder.middleware();
  const use = (call: Call) =>
    reportUsage(call, "m", { requests: 1, inputTokens: 2, outputTokens: 3 });
  const model = defineAgent("model", (input, call) => {
    for (let n = 0; n < 100; n++) use(call);
    return reply(input.content);
  });
  const outer = defineAgent("outer", (input, call) => {
    use(call);
    return wrap(model, layer).process(input, call);
  });
  await wrap(outer, layer).process(message("hi"));
  await recorder.close();

  const [above, below] = server.spans.map((span) => ({
    ...span.payload.shale,
    ...span.result_payload.shale,
  }));
  expect([above.usage.input_tokens, above.events.length]).toEqual([2, 1]);
  expect([below.usage.input_tokens, below.events.length]).toEqual([200, 32]);
});

describe("content", () => {
  const MARKER = "zq-marker-7";
  const failsOnce = defineAgent("flaky", async (input, call) => {
    await call.emit(call.attempt === 1 ? undefined : MARKER);
    if (call.attempt === 1) throw new AgentError("unavailable", MARKER, { details: { MARKER } });
    return reply(input.content, { metadata: { MARKER } });
  });

  async function record(options: object) {
    const { server, recorder } = await setUp();
    const layer = recorder.middleware(options);
    const agent = wrap(failsOnce, layer, retry({ initialDelayMs: 0 }), layer);
    const input = message({ card: MARKER }, { metadata: { authorization: MARKER } });
    await agent.process(input, { idempotencyKey: MARKER });
    await recorder.close();
    expect(server.spans).toHaveLength(3);
    return { server, sent: JSON.stringify(server.requests.map(({ body }) => body)) };
  }

  it("is nowhere by default, even through a retry", async () => {
    const { sent } = await record({});
    expect(sent).toContain("retry.scheduled");
    expect(sent).not.toContain(MARKER);
  });

  it("is recorded on request, as the hook rewrites it", async () => {
    const redact = (text: string, { part }: { part: string }) => text.replaceAll(MARKER, part);
    const { server, sent } = await record({ captureContent: true, redact });
    expect(sent).not.toContain(MARKER);
    expect(server.spans.slice(1)).toMatchObject([
      {
        payload: { attempt: 1, input: { card: "input" } },
        result_payload: { error: { message: "error" } },
      },
      { payload: { attempt: 2 }, result_payload: { output: { card: "output" } } },
    ]);
  });

  it("is left out if the hook throws, and is cut after it", async () => {
    const printed = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => printed.mockRestore());
    const redact = (text: string, { part }: { part: string }) =>
      part === "input" ? text.replace(MARKER, "gone") : JSON.parse("");
    const { server, sent } = await record({ captureContent: true, redact, maxContentChars: 12 });
    expect(sent).not.toContain("zq-");
    expect(server.spans[0]?.payload.input).toBe('{"card":"gon…');
  });
});

it("keeps each call of a batch under its own caller, whichever of them filled it", async () => {
  const { server, recorder } = await setUp();
  const inner = wrap(echo, recorder.middleware());
  const many = {
    ...echo,
    processBatch: (inputs: readonly Message[], calls: readonly Call[]) =>
      Promise.all(inputs.map((input, n) => inner.process(input, calls[n]?.child()))),
  };
  const batched = wrap(many, recorder.middleware(), batch({ maxSize: 2 }));
  const instances = [await recorder.createInstance(RUN), await recorder.createInstance(RUN)];
  await Promise.all(instances.map((run) => run.span("ask", () => batched.process(message("hi")))));
  await recorder.close();

  const spansOf = (id: string) => server.spans.filter((span) => span.agent_instance_id === id);
  expect(instances.map(({ id }) => spansOf(id).length)).toEqual([3, 3]);
});
