import { fallback } from "@shalejs/compose";
import {
  defineAgent,
  type Message,
  message,
  parseValue,
  reply,
  stream,
  stringifyValue,
  toCall,
  wrap,
} from "@shalejs/core";
import { cache, rateLimit, retry } from "@shalejs/middleware";
import { MockLanguageModelV3 } from "ai/test";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { add, calls, failureOf, resultsIn } from "../fixtures/agents.ts";
import { type LlmOptions, languageModel, llm, requestTokens } from "../index.ts";
import { type Script, scriptedModel } from "../testing/index.ts";

const hi = message("hi");
const sum = calls("add", { a: 1, b: 2 });

function agentFor(script: Script, options: Partial<LlmOptions<unknown>> = {}) {
  const model = scriptedModel(script);
  return { agent: llm({ name: "helper", model, ...options }), requests: model.requests };
}

async function chunksOf(agent, input = hi): Promise<unknown[]> {
  const seen: unknown[] = [];
  for await (const chunk of stream(agent, input)) seen.push(chunk.content);
  return seen;
}

describe("history", () => {
  const said = ({ messages }) => messages.map(({ role, text }) => `${role}: ${text}`);
  const withHistory = (history: unknown) => message("next", { metadata: { history } });

  test("comes after the instructions, and the input is the user's turn whatever its role", async () => {
    const { agent, requests } = agentFor(["ok"], {
      instructions: (_input, call) => `For ${call.userId}.`,
    });
    const history = [hi, reply({ n: 1n }), reply(""), message("Be kind.", { role: "system" })];
    await agent.process(message({ ask: 2 }, { role: "system", metadata: { history } }), {
      userId: "ann",
    });
    expect(said(requests[0])).toEqual([
      "system: For ann.\n\nBe kind.",
      "user: hi",
      'assistant: {"n":"1"}',
      'user: {"ask":2}',
    ]);
  });

  test("a stored turn reads back as it was sent", async () => {
    const { agent, requests } = agentFor([{ ...sum, text: "Adding." }, calls("add"), "3", "ok"], {
      tools: [add],
    });
    const output = await agent.process(hi);
    const turn = output.metadata.turn as Message[];
    expect(turn.map(({ role }) => role)).toEqual(["agent", "tool", "agent", "tool"]);

    await agent.process(withHistory(parseValue(stringifyValue([hi, ...turn, output]))));
    expect(requests[3].body.prompt.slice(0, 5)).toEqual(requests[2].body.prompt);
  });

  test("a call with no result is told as cancelled, and a result with no call is left out", async () => {
    const { agent, requests } = agentFor(["ok"]);
    const toolCalls = ["a", "b"].map((id) => ({ id, name: "add", input: {} }));
    const result = (id: string) => reply({ id, name: "add", output: id }, { role: "tool" });
    await agent.process(
      withHistory([result("z"), hi, reply({ toolCalls }), result("b"), result("b")]),
    );
    expect(resultsIn(requests[0])).toEqual([expect.stringContaining("cancelled"), "b"]);
  });

  test.each(["text", [null], [{ role: "robot", content: "" }]])(
    "%j is refused",
    async (history) => {
      const error = await failureOf(agentFor([]).agent.process(withHistory(history)));
      expect([error.code, error.message]).toEqual([
        "invalid_input",
        expect.stringContaining("history"),
      ]);
    },
  );
});

describe("turns", () => {
  test("past maxTurns it fails, and runs no tool whose result no one would read", async () => {
    const tick = vi.fn();
    const { agent, requests } = agentFor(() => calls("tick"), { tools: { tick }, maxTurns: 3 });
    expect(await failureOf(agent.process(hi))).toMatchObject({
      code: "too_large",
      details: { limit: "maxTurns" },
    });
    expect([requests.length, tick.mock.calls.length]).toEqual([3, 2]);
  });

  test("a required tool is required once", async () => {
    const { agent, requests } = agentFor([sum, "3"], { tools: [add], toolChoice: "required" });
    await agent.process(hi);
    expect(requests.map(({ body }) => body.toolChoice.type)).toEqual(["required", "auto"]);
  });

  test("reasoning goes back to the provider with its signature, and stays out of the reply", async () => {
    const thought = {
      type: "reasoning",
      text: "Hm.",
      providerMetadata: { any: { signature: "s" } },
    };
    const script = scriptedModel([sum, "3"]);
    const model = new MockLanguageModelV3({
      async doGenerate(options) {
        const result = await script.doGenerate(options);
        return { ...result, content: [thought, ...result.content] };
      },
    });
    const output = await llm({ name: "a", model, tools: [add] }).process(hi);
    expect(model.doGenerateCalls[1].prompt[1].content[0].providerOptions).toEqual(
      thought.providerMetadata,
    );
    expect(JSON.stringify(output)).not.toContain("Hm.");
  });
});

describe("typed output", () => {
  const output = z.object({ score: z.number() });

  test.each([
    '{"score": 7}',
    'Here:\n```json\n{"score": 7}\n```',
    'It is {"score": 7}.',
    '<think>{a}</think>{"score": 7}',
  ])("is read from %j", async (text) =>
    expect((await agentFor([text], { output }).agent.process(hi)).content).toEqual({ score: 7 }),
  );

  test("is repaired with what was wrong, and streams only when whole", async () => {
    const { agent, requests } = agentFor([{ json: { score: "7" } }, { json: { score: 7 } }], {
      output,
    });
    expect(await chunksOf(agent)).toEqual([{ score: 7 }]);
    expect(requests[1].messages.at(-1).text).toContain("score: Invalid input");
  });

  test.each([0, 2])("fails after %i repairs", async (maxRepairs) => {
    const { agent, requests } = agentFor(() => "No.", { output, maxRepairs });
    expect((await failureOf(agent.process(hi))).code).toBe("invalid_output");
    expect(requests).toHaveLength(maxRepairs + 1);
  });

  test("names the cap that cut it off", async () => {
    const { agent } = agentFor([{ json: { score: 123456 } }], { output, maxOutputTokens: 2 });
    expect((await failureOf(agent.process(hi))).message).toContain("Raise maxOutputTokens");
  });

  test("that is no object travels in one", async () => {
    const { agent, requests } = agentFor([{ json: { value: ["a"] } }], {
      output: z.array(z.string()),
    });
    expect((await agent.process(hi)).content).toEqual(["a"]);
    expect(requests[0].outputSchema).toMatchObject({ type: "object", required: ["value"] });
  });
});

describe("layers around each request", () => {
  test("a retry and a fallback repeat one request, and no tool, also in a stream", async () => {
    const pay = vi.fn(() => "paid");
    const first = scriptedModel([
      { ...calls("pay"), text: "Paying. " },
      { status: 503 },
      { status: 529 },
    ]);
    const second = scriptedModel(["Done."], "backup");
    const model = fallback([
      wrap(languageModel(first), retry({ maxAttempts: 2, initialDelayMs: 1 })),
      languageModel(second),
    ]);
    expect(await chunksOf(llm({ name: "a", model, tools: { pay } }))).toEqual([
      "Paying. ",
      "Done.",
    ]);
    expect([pay.mock.calls.length, first.requests.length]).toEqual([1, 3]);
    expect(resultsIn(second.requests[0])).toEqual(["paid"]);
  });

  test("a request that has streamed is not repeated", async () => {
    const { agent, requests } = agentFor(() => ({ text: "So far", fault: "cut" }), {
      aroundModel: [retry()],
    });
    await expect(chunksOf(agent)).rejects.toMatchObject({ code: "unavailable" });
    expect(requests).toHaveLength(1);
  });

  test("a token limit counts each request", async () => {
    const limit = rateLimit({ perMinute: 1500, cost: requestTokens, maxWaitMs: 0 });
    const { agent, requests } = agentFor(() => "ok", {
      aroundModel: [limit],
      maxOutputTokens: 1200,
    });
    await agent.process(hi);
    expect((await failureOf(agent.process(hi))).code).toBe("rate_limited");
    expect(requests).toHaveLength(1);
  });

  test("a cached response still streams, and uses nothing", async () => {
    const { agent } = agentFor([sum, "It is 3."], { tools: [add], aroundModel: [cache()] });
    await agent.process(hi);
    expect(await chunksOf(agent)).toEqual(["It is 3."]);
    expect((await agent.process(hi)).metadata.usage).toBeUndefined();
  });

  test("an agent that is no model is named", async () => {
    const model = defineAgent("echo", (input) => reply(input.content));
    expect((await failureOf(llm({ name: "a", model }).process(hi))).message).toContain(
      '"echo" is no model',
    );
  });
});

describe("a caller's settings", () => {
  async function sent(options: object, modelSettings: object, hops = 0) {
    const { agent, requests } = agentFor(["ok"], options);
    await agent.process(hi, toCall({ modelSettings }).with({ hops }));
    return requests[0].body;
  }

  test("add to the instructions, but from another process only if the agent allows it", async () => {
    const system = async (overrides: unknown, hops: number) => {
      const { agent, requests } = agentFor(["ok"], { instructions: "Own.", overrides });
      const arrived = toCall({ modelSettings: { extraInstructions: ["Sent."] } }).with({ hops });
      const modelSettings = { extraInstructions: ["Sent.", "Added here."] };
      await agent.process(hi, arrived.with({ modelSettings }));
      return requests[0].messages[0].text.replaceAll("\n\n", " ");
    };
    expect(await system({}, 0)).toBe("Own. Sent. Added here.");
    expect(await system({}, 1)).toBe("Own. Added here.");
    expect(await system({ extraInstructions: true }, 1)).toBe("Own. Sent. Added here.");
    expect(await system(false, 0)).toBe("Own.");
  });

  test("replace the agent's own, but from another process only lower its caps", async () => {
    const own = { temperature: 1, topP: 0.5, maxOutputTokens: 100 };
    const asked = { temperature: 0, topP: undefined, maxOutputTokens: 900 };
    expect(await sent(own, asked)).toMatchObject({ ...asked, topP: 0.5 });
    expect(await sent(own, asked, 1)).toMatchObject({ ...own, temperature: 0 });
    expect(await sent(own, { maxOutputTokens: 5 }, 1)).toMatchObject({ maxOutputTokens: 5 });
    expect(await sent({ ...own, overrides: { maxOutputTokens: 500 } }, asked)).toMatchObject({
      maxOutputTokens: 500,
    });
    expect(await sent({ ...own, overrides: false }, asked)).toMatchObject(own);
  });

  test.each([
    [{ maxTurns: 2 }, 0, 12],
    [{ maxTurns: 2 }, 1, 2],
    [{ maxTurns: 2, overrides: { maxTurns: 4 } }, 1, 4],
    [{}, 0, 12],
    [{}, 1, 10],
  ])("with %j and %i hops, 12 turns become %i", async (options, hops, turns) => {
    const { agent, requests } = agentFor(() => sum, { tools: [add], ...options });
    await failureOf(agent.process(hi, toCall({ modelSettings: { maxTurns: 12 } }).with({ hops })));
    expect(requests).toHaveLength(turns);
  });

  test("provider options are merged, and from another process only those that are listed", async () => {
    const own = { providerOptions: { any: { store: false } } };
    const asked = { providerOptions: { any: { effort: "low" } } };
    const merged = { providerOptions: { any: { store: false, effort: "low" } } };
    expect(await sent(own, asked)).toMatchObject(merged);
    expect(
      await sent({ ...own, overrides: { providerOptions: ["effort"] } }, asked, 1),
    ).toMatchObject(merged);
    await expect(sent(own, asked, 1)).rejects.toMatchObject({ code: "forbidden" });
  });

  test("an option that is not under a provider's name is refused, with an example", () =>
    expect(sent({}, { providerOptions: { user: "u1" } })).rejects.toThrow(
      '{ openai: { "user": … } }',
    ));

  test.each([
    { headers: {} },
    { baseUrl: "" },
    { apiKey: "" },
    { model: "" },
    { temperature: "hot" },
  ])("%j is refused", (asked) =>
    expect(sent({}, asked)).rejects.toMatchObject({ code: "invalid_input" }),
  );
});
