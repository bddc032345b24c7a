import {
  OpenAIProvider,
  Agent as SdkAgent,
  setTraceProcessors,
  setTracingDisabled,
  tool,
} from "@openai/agents";
import { message, stream, toAgentError, toCall, usageOf, wrap } from "@shalejs/core";
import { callable, flow } from "@shalejs/flow";
import { llm } from "@shalejs/llm";
import { scriptedModel, serveModel } from "@shalejs/llm/testing";
import { retry } from "@shalejs/middleware";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { z } from "zod";
import { fromOpenAIAgent } from "./index.ts";

setTracingDisabled(true);

const lookup = tool({
  name: "lookup",
  description: "Finds an order.",
  parameters: z.object({ id: z.number() }),
  execute: ({ id }, run) => `order ${id} of ${run.context?.tenant}`,
});
const callsLookup = { toolCalls: [{ name: "lookup", input: { id: 7 } }] };
const quiet = { onEvent() {} };
const failureOf = (pending) => pending.then(() => expect.unreachable(), toAgentError);

/** The real runner, on the loopback model server. */
async function start(script, fields = {}, { useResponses = true, runConfig, ...options } = {}) {
  const server = await serveModel(script);
  onTestFinished(() => server.close());
  const modelProvider = new OpenAIProvider({ apiKey: "none", baseURL: server.url, useResponses });
  const own = new SdkAgent({
    name: "helper",
    instructions: "Be brief.",
    model: "small",
    tools: [lookup],
    ...fields,
  });
  return {
    agent: fromOpenAIAgent(own, { runConfig: { modelProvider, ...runConfig }, ...options }),
    requests: server.requests,
  };
}

describe.each([true, false])("with useResponses: %s", (useResponses) => {
  it("runs tools, and gives the turn, the usage and the history to the next call", async () => {
    const usage = { inputTokens: 10, outputTokens: 2 };
    const script = [{ ...callsLookup, usage }, { text: "Shipped.", usage }, "Yes."];
    const { agent, requests } = await start(script, {}, { useResponses });
    const chat = flow("chat", (text) => callable(agent)(text).context({ tenant: "acme" }), quiet);

    const first = await chat.process(message("Where is 7?"), { sessionId: "s" });
    expect(first.content).toBe("Shipped.");
    expect(usageOf(first)).toEqual({ requests: 2, inputTokens: 20, outputTokens: 4 });

    await chat.process(message("Sure?"), { sessionId: "s" });
    expect(requests[2].messages).toMatchObject([
      { role: "system", text: "Be brief." },
      { role: "user", text: "Where is 7?" },
      { role: "assistant", toolCalls: [{ name: "lookup", input: { id: 7 } }] },
      { role: "tool", text: "order 7 of acme" },
      { role: "assistant", text: "Shipped." },
      { role: "user", text: "Sure?" },
    ]);
  });

  it("streams text, and still gives the whole reply", async () => {
    const { agent } = await start([callsLookup, "It has shipped."], {}, { useResponses });
    const answer = stream(agent, message("Where?"));
    const chunks = [];
    for await (const { content } of answer) chunks.push(content);
    expect(chunks).toEqual(["It ", "has ", "shipped."]);
    expect((await answer.reply()).content).toBe("It has shipped.");
  });

  it.each([true, false])(
    "ends the model request when cancelled (streaming: %s)",
    async (streams) => {
      const { agent, requests } = await start(
        [{ text: "One ", fault: "hang" }],
        {},
        { useResponses },
      );
      const controller = new AbortController();
      const onChunk = streams ? () => {} : undefined;
      const failure = failureOf(
        agent.process(message("Go"), { signal: controller.signal, onChunk }),
      );
      await vi.waitUntil(() => requests.length > 0, 20_000);
      controller.abort();
      expect((await failure).code).toBe("cancelled");
      await vi.waitUntil(() => requests[0].signal.aborted, 20_000);
    },
  );

  it("takes a stream that ends early for no reply", async () => {
    const { agent } = await start([{ text: "Half of ", fault: "ended" }], {}, { useResponses });
    expect(await failureOf(agent.process(message("Go"), { onChunk() {} }))).toMatchObject({
      retryable: true,
    });
  });
});

it("shares a conversation with a model agent of Shale's, both ways", async () => {
  const model = scriptedModel(["Noted."]);
  const { agent } = await start([callsLookup, "Shipped."]);
  const [theirs, ours] = [callable(agent), callable(llm({ name: "ours", model }))];
  await flow("both", () => theirs("Where?").then(() => ours("Note it.")), quiet).process(
    message(""),
  );
  expect(model.requests[0].messages.map(({ role }) => role)).toEqual([
    "user",
    "assistant",
    "tool",
    "assistant",
    "user",
  ]);
});

it("gives typed output whole, and lets a layer retry one that does not fit", async () => {
  const outputType = z.object({ score: z.number() });
  const { agent } = await start([{ json: { score: "high" } }, { json: { score: 3 } }], {
    outputType,
  });
  const chunks = [];
  for await (const chunk of stream(
    wrap(agent, retry({ initialDelayMs: 1 })),
    message({ rate: "it" }),
  )) {
    chunks.push(chunk.content);
  }
  expect(chunks).toEqual([{ score: 3 }]);
  expect(agent.outputSchema).toBe(outputType);
});

it("follows a handoff, and names who answered", async () => {
  const billing = new SdkAgent({ name: "billing", model: "small" });
  const script = [{ toolCalls: [{ name: "transfer_to_billing" }] }, "Refunded."];
  const { agent } = await start(script, { handoffs: [billing] });
  expect(await agent.process(message("Refund"))).toMatchObject({
    content: "Refunded.",
    metadata: { lastAgent: "billing" },
  });
});

it.each([
  [{}, false],
  [{ tracingDisabled: undefined }, false],
  [{ tracingDisabled: false }, true],
])("gives the SDK's tracing nothing unless asked: %o", async (runConfig, traced) => {
  const seen = vi.fn(async () => {});
  const idle = async () => {};
  const events = { onTraceStart: seen, onTraceEnd: seen, onSpanStart: seen, onSpanEnd: seen };
  // This takes the place of the exporter, so nothing is uploaded.
  setTraceProcessors([{ ...events, shutdown: idle, forceFlush: idle }]);
  setTracingDisabled(false);
  onTestFinished(() => setTracingDisabled(true));
  const { agent } = await start(["Hi."], {}, { runConfig });
  await callable(agent)("Hello").runConfig({ tracingDisabled: undefined });
  expect(seen.mock.calls.length > 0).toBe(traced);
});

describe("a flow's modifiers", () => {
  it("reach the runner", async () => {
    const { agent, requests } = await start(["Done."], { model: undefined });
    await callable(agent)("Go")
      .runConfig({
        temperature: 0.1,
        maxOutputTokens: 50,
        model: "large",
        extraInstructions: ["No jokes."],
      })
      .runOptions({ previousResponseId: "resp_1", openai: { user: "u1" } });
    expect(requests[0].body).toMatchObject({
      model: "large",
      temperature: 0.1,
      max_output_tokens: 50,
      previous_response_id: "resp_1",
      user: "u1",
    });
    expect(requests[0].messages[1]).toEqual({ role: "system", text: "No jokes." });
  });

  it("stop the tool loop at maxTurns, with what was used", async () => {
    const { agent, requests } = await start(() => callsLookup);
    const failure = await failureOf(callable(agent)("Go").maxTurns(2));
    expect([failure.code, requests.length, usageOf(failure).requests]).toEqual(["too_large", 2, 2]);
  });

  it("give tools the context, and refuse a run option that has a modifier of its own", async () => {
    const { agent, requests } = await start([callsLookup, "Done."]);
    await callable(agent)("Go").context({ tenant: "acme" });
    expect(requests[1].messages.at(-1).text).toBe("order 7 of acme");
    const failure = await failureOf(callable(agent)("Go").runOptions({ maxTurns: 1 }));
    expect([failure.code, requests.length]).toEqual(["invalid_input", 2]);
    expect(failure.message).toContain(".maxTurns()");
  });

  it("let a caller in another process sample and lower limits, and nothing else", async () => {
    const { agent, requests } = await start(
      () => callsLookup,
      { model: undefined },
      { maxTurns: 2 },
    );
    const modelSettings = {
      temperature: 0.3,
      maxTurns: 99,
      model: "MARK",
      modelSettings: { providerData: { user: "MARK" } },
      extraInstructions: ["MARK"],
      providerOptions: { previousResponseId: "MARK", openai: { user: "MARK" } },
    };
    await failureOf(agent.process(message("Go"), toCall().with({ modelSettings, hops: 1 })));
    expect(requests.map(({ body }) => body.temperature)).toEqual([0.3, 0.3]);
    expect(JSON.stringify(requests[0].body)).not.toContain("MARK");
  });
});

const tripped = [
  { name: "no", runInParallel: false, execute: async () => ({ tripwireTriggered: true }) },
];

it.each([
  ["a refused key", [{ status: 401 }], {}, "unauthenticated"],
  ["an input guardrail", ["Hi"], { inputGuardrails: tripped }, "invalid_input"],
  ["an output guardrail", ["Hi"], { outputGuardrails: tripped }, "invalid_output"],
  ["a tool that does not exist", [{ toolCalls: [{ name: "other" }] }], {}, "invalid_output"],
  [
    "a tool that needs approval",
    [callsLookup],
    { tools: [{ ...lookup, needsApproval: async () => true }] },
    "forbidden",
  ],
])("gives %s its code", async (_, script, fields, code) => {
  const { agent } = await start(script, fields);
  expect((await failureOf(agent.process(message("Go")))).code).toBe(code);
});

it("names what is wrong with its arguments, a setting or a history", async () => {
  expect(() => fromOpenAIAgent({ name: "a" })).toThrow("agent must be an Agent of @openai/agents");
  const { agent } = await start([]);
  await expect(agent.process(message(""), { modelSettings: { topP: 2 } })).rejects.toThrow(
    "topP must be",
  );
  await expect(agent.process(message("", { metadata: { history: "x" } }))).rejects.toThrow(
    "not a list of messages",
  );
});
