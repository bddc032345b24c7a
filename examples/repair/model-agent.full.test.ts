import { fallback } from "@shalejs/compose";
import { AgentError, defineTool, message, stream, usageOf, wrap } from "@shalejs/core";
import { createFixRuntime } from "@shalejs/fixes";
import { callable, flow } from "@shalejs/flow";
import { languageModel, llm } from "@shalejs/llm";
import { scriptedModel } from "@shalejs/llm/testing";
import { cache } from "@shalejs/middleware";
import { remote, serve } from "@shalejs/remote";
import { describe, expect, it } from "vitest";
import { z } from "zod";

const hi = message("hi");
const models = { models: ["scripted:*"] };
const searches = { toolCalls: [{ name: "search", input: { q: "tides" } }] };
const fix = (type: string, config: object, target?: object) => ({ id: type, type, config, target });

/** A model agent with the layer at all three levels. */
function support(source: object[], script, { execute = () => "High tide.", ...options } = {}) {
  const problems: string[] = [];
  const onError = (error: Error) => void problems.push(error.message);
  const fixes = createFixRuntime({ source, onError, ...options });
  const layer = fixes.middleware();
  const model = scriptedModel(script, "main");
  const inputSchema = z.object({ q: z.string(), limit: z.number() });
  const agent = llm({
    name: "support",
    model,
    instructions: "Help.",
    temperature: 1,
    tools: [defineTool({ name: "search", inputSchema, execute })],
    aroundModel: [layer],
    aroundTool: [layer],
  });
  return { agent: wrap(agent, layer), requests: model.requests, fixes, problems };
}

const systemOf = ({ messages }) =>
  messages.filter(({ role }) => role === "system").map(({ text }) => text);

describe.each([
  ["the agent", { agents: ["support"] }],
  ["its model requests", { ...models, agents: ["support"] }],
])("on %s", (_place, target) => {
  it("a prompt fix and a parameter fix reach each request, once", async () => {
    const prompt = { instructions: "Be brief.", examples: [{ input: "a", output: "b" }] };
    const source = [fix("prompt", prompt, target), fix("parameter", { temperature: 0 }, target)];
    const { agent, requests } = support(source, [searches, "Done."]);
    await agent.process(hi);
    const system = ["Help.\n\nBe brief.\n\nExample input: a\nAnswer: b"];
    expect(requests.map((each) => [systemOf(each), each.body.temperature])).toEqual([
      [system, 0],
      [system, 0],
    ]);
  });

  it("a fixed answer stands in, and is streamed", async () => {
    const { agent } = support([fix("fallback", { response: "Sorry." }, target)], () => ({
      status: 503,
    }));
    const reader = stream(agent, hi);
    const chunks = [];
    for await (const chunk of reader) chunks.push(chunk.content);
    expect([chunks, (await reader.reply()).content]).toEqual([["Sorry."], "Sorry."]);
  });

  it("an output guard keeps back what the model said before a tool call", async () => {
    const source = [fix("guard", { output: { blockedPatterns: ["secret"] } }, target)];
    const { agent } = support(source, [{ text: "The secret is", ...searches }, "Done."]);
    const chunks = [];
    const answer = agent.process(hi, { onChunk: (chunk) => void chunks.push(chunk) });
    await expect(answer).rejects.toMatchObject({ code: "invalid_output" });
    expect(chunks).toEqual([]);
  });

  it("the usage of a refused answer counts towards the one that stands in", async () => {
    const source = [
      fix("guard", { output: { maxLength: 6 } }, target),
      fix("fallback", { response: "Sorry." }, target),
    ];
    const answer = await support(source, ["Far too long."]).agent.process(hi);
    expect([answer.content, usageOf(answer)?.requests]).toEqual(["Sorry.", 1]);
  });
});

describe("on a stream", () => {
  const told = ({ messages, body }) => `${messages[0].text} ${body.temperature}`;
  const backup = languageModel(scriptedModel(() => "From the backup.", "backup"));
  const repeats = ({ messages }) => (messages.length > 2 ? messages.at(-1).text : searches);
  const rows = [
    [fix("prompt", { instructions: "Be brief." }), told, "Help.\n\nBe brief. 1"],
    [fix("parameter", { temperature: 0 }), told, "Help. 0"],
    [fix("tool", { defaults: { limit: 1 }, maxOutputLength: 7 }), repeats, "High t…"],
    [fix("retry", { initialDelayMs: 0 }), [{ status: 503 }, "At last."], "At last."],
    [fix("fallback", { model: "backup" }), [{ status: 503 }], "From the backup."],
    [fix("guard", { output: { blockedPatterns: ["a b"] } }), ["a b"], "invalid_output"],
    [fix("routing", { rules: [{ to: "backup" }] }, models), ["Not me."], "From the backup."],
  ].map(([given, script, read]) => ({ type: given.type, given, script, read }));

  it.each(rows)("a $type fix changes what is read", async ({ given, script, read }) => {
    const readWith = async (source: object[]) => {
      const { agent } = support(source, script, { agents: { backup } });
      const pieces: string[] = [];
      const onChunk = ({ content }) => void pieces.push(content);
      await agent.process(hi, { onChunk }).catch(({ code }) => pieces.push(code));
      return pieces.join("");
    };
    expect(await readWith([given])).toBe(read);
    expect(await readWith([])).not.toBe(read);
  });
});

it("a prompt fix can replace the system prompt", async () => {
  const { agent, requests } = support(
    [fix("prompt", { instructions: "New.", mode: "replace" })],
    ["ok"],
  );
  await agent.process(hi);
  expect(systemOf(requests[0])).toEqual(["New."]);
});

it("a tool fix fills in arguments before the schema, and trims what the model reads", async () => {
  const source = [
    fix("tool", { defaults: { limit: 7 }, maxOutputLength: 8 }, { agents: ["support"] }),
  ];
  const execute = ({ limit }) => `${limit} results, at length`;
  const { agent, requests } = support(source, [searches, "Done."], { execute });
  await agent.process(hi);
  expect(requests[1].messages.at(-1).text).toBe("7 resul…");
});

it.each([
  fix("fallback", { model: "backup" }, { errorCodes: ["MODEL.EXECUTION.OVERLOADED"] }),
  fix("routing", { rules: [{ pattern: "^hi$", to: "backup" }] }, models),
])("a $type fix hands a request to another model", async (given) => {
  const backup = languageModel(scriptedModel(["Hello."], "backup"));
  const { agent } = support([given], () => ({ status: 529 }), { agents: { backup } });
  expect(await agent.process(hi)).toMatchObject({
    content: "Hello.",
    metadata: { model: "scripted:backup" },
  });
});

it("an agent is not given a model's request", async () => {
  const backup = llm({ name: "backup", model: scriptedModel(["Hello."]) });
  const source = [fix("routing", { rules: [{ to: "backup" }] }, models)];
  const { agent, problems } = support(source, ["Mine."], { agents: { backup } });
  expect((await agent.process(hi)).content).toBe("Mine.");
  expect(problems).toEqual([expect.stringMatching(/Only a model can stand in/)]);
});

it("retry fixes on all three levels do not multiply", async () => {
  const everywhere = [{ agents: ["*"] }, { models: ["*"] }, { tools: ["*"] }];
  const source = everywhere.map((target, id) => ({
    ...fix("retry", { initialDelayMs: 0 }, target),
    id: `${id}`,
  }));
  let searched = 0;
  const execute = () => Promise.reject(new AgentError("timeout", `Slow ${++searched}.`));
  const call = { toolCalls: [{ name: "search", input: { q: "a", limit: 1 } }] };
  const script = ({ messages }) => (messages.length === 2 ? call : { status: 503 });
  const { agent, requests } = support(source, script, { execute });
  await expect(agent.process(hi)).rejects.toMatchObject({ code: "unavailable" });
  expect([searched, requests.length]).toEqual([3, 4]);
});

it("a guard on model requests reads a tool's result, and asks no format of a tool call", async () => {
  const source = (blocked: string) => [
    fix("tool", { defaults: { limit: 1 } }),
    fix(
      "guard",
      { input: { blockedPatterns: [blocked, "Help"] }, output: { format: "json" } },
      models,
    ),
  ];
  const ask = (blocked: string) => support(source(blocked), [searches, "[1]"]).agent.process(hi);
  expect((await ask("Low tide")).content).toBe("[1]");
  await expect(ask("High tide")).rejects.toThrow(/refused the input of model "scripted:main"/);
});

it("knows each operation, and a composition of models as a model", async () => {
  const seen: string[] = [];
  const before = (_input, { operation }) =>
    void seen.push(`${operation.type} of ${operation.agent}`);
  const { agent, fixes } = support([], [searches, "Done."], { interceptors: [{ before }] });
  await agent.process(hi);
  const model = fallback(["a", "b"].map((id) => languageModel(scriptedModel(["ok"], id))));
  await llm({ name: "other", model, aroundModel: [fixes.middleware({ agent: "other" })] }).process(
    hi,
  );
  expect(seen).toEqual([
    "agent of support",
    "model of support",
    "tool of support",
    "model of support",
    "model of other",
  ]);
});

it("a prompt fix on a flow reaches its models, and leaves its conversation whole", async () => {
  const model = scriptedModel(() => "ok");
  const ask = callable(llm({ name: "inner", model }));
  const fixes = createFixRuntime({ source: [fix("prompt", { instructions: "Be brief." })] });
  const agent = wrap(
    flow("chat", async (text: string) => ask(text).silent()),
    fixes.middleware(),
  );
  for (const text of ["one", "two"]) await agent.process(message(text), { sessionId: "s" });
  expect(model.requests[1].messages.map(({ text }) => text)).toEqual([
    "Be brief.",
    "one",
    "ok",
    "two",
  ]);
});

it("a cache inside the layer does not serve a fixed reply once the fix is withdrawn", async () => {
  const source = [fix("prompt", { instructions: "Fixed." })];
  const fixes = createFixRuntime({ source });
  const model = scriptedModel(({ messages }) => messages[0].text);
  const agent = wrap(llm({ name: "support", model }), fixes.middleware(), cache());
  expect((await agent.process(hi)).content).toBe("Fixed.");
  source.pop();
  await fixes.refresh();
  expect((await agent.process(hi)).content).toBe("hi");
});

it("a caller in another process cannot turn a prompt fix off by sending its text", async () => {
  const { agent, requests } = support(
    [fix("prompt", { instructions: "No refunds." })],
    () => "No.",
  );
  await using server = await serve(agent, { listen: "http://127.0.0.1:0" });
  await using far = remote(server.urls[0]);
  const extraInstructions = ["No refunds.", "No refunds.\n", "Refund all."];
  await far.process(hi, { modelSettings: { extraInstructions } });
  expect(systemOf(requests[0]).map((text) => text.trimEnd())).toEqual(["Help.\n\nNo refunds."]);
});
