import {
  AgentError,
  type Call,
  contextKey,
  defineAgent,
  defineTool,
  message,
  reply,
  toCall,
  wrap,
} from "@shalejs/core";
import { retry, timeout } from "@shalejs/middleware";
import { jsonSchema, tool } from "ai";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { add, calls, failureOf, resultsIn } from "../fixtures/agents.ts";
import { type LlmOptions, llm, type Tools } from "../index.ts";
import { scriptedModel } from "../testing/index.ts";

/** Has a model call one tool, and gives what it was shown and told. */
async function use(tools: Tools, input: unknown, more: Partial<LlmOptions> = {}, call?: Call) {
  const model = scriptedModel(({ tools: [name = ""], messages }) =>
    messages.length === 1 ? calls(name, input) : "done",
  );
  await llm({ name: "helper", model, tools, ...more }).process(message("go"), call);
  const [result] = resultsIn(model.requests[1]);
  return { result, shown: model.requests[0].body.tools[0] };
}

const word = z.object({ word: z.string().transform((text) => text.length) });

class Doubler {
  readonly name = "double";
  readonly inputSchema = word;
  #factor = 2;
  execute(args: { word: number }) {
    return args.word * this.#factor;
  }
}

const KINDS: Record<string, Tools> = {
  "a Shale tool": [defineTool({ name: "double", inputSchema: word, execute: (a) => a.word * 2 })],
  "a wrapped Shale tool": [
    wrap(defineTool({ name: "double", inputSchema: word, execute: (a) => a.word * 2 }), retry()),
  ],
  "a hand-written Shale tool": [
    { name: "double", inputSchema: word, execute: (a) => ({ success: true, data: a.word * 2 }) },
  ],
  "an AI SDK tool": { double: tool({ inputSchema: word, execute: (a) => a.word * 2 }) },
  "an AI SDK tool with a title": [
    tool({ title: "double", inputSchema: word, execute: (a) => a.word * 2 }),
  ],
  "a tool with parameters": [{ name: "double", parameters: word, execute: (a) => a.word * 2 }],
  "a LangChain tool that checks nothing": [
    { name: "double", schema: word, invoke: (args) => args.word.length * 2 },
  ],
  "an AI SDK tool that yields": [
    {
      double: tool({
        inputSchema: word,
        async *execute(args) {
          yield 0;
          yield args.word * 2;
        },
      }),
    },
  ],
  "a LangChain tool": [
    { name: "double", schema: word, invoke: async (args) => word.parse(args).word * 2 },
  ],
  "a function with a schema": { double: Object.assign((a) => a.word * 2, { inputSchema: word }) },
  "a stateful object": [new Doubler()],
  "an agent": [defineAgent("double", (m) => reply(m.content.word * 2), { inputSchema: word })],
};

test.each(Object.entries(KINDS))("%s is shown, checked once and run", async (_kind, tools) => {
  const { result, shown } = await use(tools, { word: "four" });
  expect(result).toBe("8");
  expect(shown).toMatchObject({ name: "double", inputSchema: { required: ["word"] } });
  expect((await use(tools, { word: 4 })).result).toContain("expected string");
});

test("a bare schema checks the arguments, and gives them back", async () => {
  expect((await use({ note: word }, { word: "four" })).result).toBe('{"word":4}');
  expect((await use({ note: word }, {})).result).toContain("word: Invalid input");
});

test("a schema with a name and no code is a bare schema", async () => {
  const { result, shown } = await use([{ name: "note", inputSchema: word }], { word: "four" });
  expect([result, shown.name]).toEqual(['{"word":4}', "note"]);
});

test("each tool in a list gets a name that providers take", async () => {
  class Counter {
    execute() {}
  }
  const model = scriptedModel([calls("tool_1", { word: "four" }), "done"]);
  const tools = [
    tool({ inputSchema: word, execute: (args) => args.word }),
    word,
    word.meta({ title: "Note down" }),
    new Counter(),
    () => {},
    function search() {}.bind(null),
    defineAgent("billing.v2", () => reply("")),
  ];
  await llm({ name: "a", model, tools }).process(message("go"));
  expect(model.requests[0].tools.join(" ")).toBe(
    "tool_1 tool_2 Note_down Counter tool_5 search billing_v2",
  );
  expect(resultsIn(model.requests[1])).toEqual(["4"]);
});

test.each([undefined, "look"])(
  "an object with the name %s gets both the call and the AI SDK's options",
  async (name) => {
    const execute = (_args, given) => [given.userId, given.toolCallId, given.abortSignal.aborted];
    const look = { name, inputSchema: z.object({}), execute };
    expect((await use({ look }, {}, {}, toCall({ userId: "ann" }))).result).toBe(
      '["ann","call_1",false]',
    );
  },
);

test("data that only resembles a result keeps its other fields", async () => {
  const page = { success: true, data: [1], next: "b" };
  expect((await use([{ name: "list", execute: () => page }], {})).result).toBe(
    JSON.stringify(page),
  );
});

test("an agent with no schema takes text", async () => {
  const shout = defineAgent<string, string>("shout", (input) => reply(input.content.toUpperCase()));
  const { result, shown } = await use([shout], { input: "hi" });
  expect([result, shown.inputSchema.required]).toEqual(["HI", ["input"]]);
  expect((await use([shout], { text: "hi" })).result).toContain("input must be a string");
});

test("a tool gets the call, and its context never reaches the model", async () => {
  const call = toCall({ userId: "ann" }).with({ values: [contextKey.is({ secret: "s3cret" })] });
  function whoami(_args: unknown, own: Call) {
    return `${own.userId} ${Object.keys(own.get(contextKey))}`;
  }
  expect((await use([whoami], {}, {}, call)).result).toBe("ann secret");

  const sdk = tool({
    inputSchema: jsonSchema({ type: "object" }),
    execute: (_args, { experimental_context, toolCallId }) => [
      toolCallId,
      experimental_context.secret.length,
    ],
  });
  const model = scriptedModel([calls("sdk"), "done"]);
  await llm({ name: "a", model, tools: { sdk } }).process(message("go"), call);
  expect(resultsIn(model.requests[1])).toEqual(['["call_1",6]']);
  expect(JSON.stringify(model.requests)).not.toContain("s3cret");
});

test("tools run at once, and their results keep the order of the calls", async () => {
  let release: (value: string) => void;
  const released = new Promise<string>((resolve) => (release = resolve));
  const tools = { slow: () => released, quick: () => void release("slow") };
  const model = scriptedModel([{ toolCalls: [{ name: "slow" }, { name: "quick" }] }, "done"]);
  await llm({ name: "a", model, tools }).process(message("go"));
  expect(resultsIn(model.requests[1])).toEqual(["slow", "null"]);
});

test("a failure, an unknown tool and a result that is not JSON go back to the model", async () => {
  const ring = { self: {} };
  ring.self = ring;
  const tools = { broken: () => Promise.reject(new Error("No disk.")), ring: () => ring };
  const toolCalls = ["broken", "constructor", "ring"].map((name) => ({ name }));
  const model = scriptedModel([{ toolCalls }, "Sorry."]);
  await llm({ name: "a", model, tools }).process(message("go"));
  expect(resultsIn(model.requests[1])).toEqual([
    "No disk.",
    "There is no such tool. The tools are: broken, ring.",
    expect.stringContaining("The tool ran, but its result is not JSON"),
  ]);
});

test("what the model said and was told stays as it was, whatever a tool changes later", async () => {
  const cart = { items: [] };
  const put = (args: { item?: string }) => {
    cart.items.push(args.item);
    delete args.item;
    return cart;
  };
  const model = scriptedModel([calls("put", { item: "a" }), calls("put", { item: "b" }), "done"]);
  await llm({ name: "a", model, tools: { put } }).process(message("go"));
  expect(resultsIn(model.requests[2])).toEqual(['{"items":["a"]}', '{"items":["a","b"]}']);
  expect(model.requests[2].messages[1].toolCalls[0].input).toEqual({ item: "a" });
});

test("layers go around each tool", async () => {
  const flaky = (_args: unknown, call: Call) => {
    if (call.attempt === 1) throw new AgentError("unavailable", "Down.");
    return "up";
  };
  expect((await use({ flaky }, {}, { aroundTool: [retry({ initialDelayMs: 1 })] })).result).toBe(
    "up",
  );
  const hung = () => new Promise(() => {});
  expect((await use({ hung }, {}, { aroundTool: [timeout({ ms: 1 })] })).result).toContain("1 ms");
});

test("a retried agent gives the same action the same key, and another action another", async () => {
  const keys: string[] = [];
  const pay = (_args: unknown, call: Call) => keys.push(call.idempotencyKey);
  const [one, two] = [calls("pay", { to: 1 }), calls("pay", { to: 2 })];
  const model = scriptedModel([one, { status: 503 }, two, one, one, "done"]);
  await wrap(llm({ name: "a", model, tools: { pay } }), retry({ initialDelayMs: 1 })).process(
    message("go"),
  );
  expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 1, 0, 3]);
});

test("a cancel reaches a running tool, and no request follows", async () => {
  const stop = new AbortController();
  let signal: AbortSignal;
  const wait = (_args: unknown, call: Call) => {
    signal = call.signal;
    stop.abort();
  };
  const model = scriptedModel([calls("wait"), "unused"]);
  const pending = llm({ name: "a", model, tools: { wait } }).process(message("go"), {
    signal: stop.signal,
  });
  expect((await failureOf(pending)).code).toBe("cancelled");
  expect([signal.aborted, model.requests.length]).toEqual([true, 1]);
});

test("closing the agent closes its tools", async () => {
  const close = vi.fn();
  await llm({
    name: "a",
    model: scriptedModel([]),
    tools: [{ name: "db", execute() {}, close }],
  }).close();
  expect(close).toHaveBeenCalledOnce();
});

test.each([
  [[add, add], 'two tools are named "add"'],
  [[{ name: "find", schema: word, func() {} }], 'Tool "find" has no execute()'],
  [[{ name: "find", run() {} }], 'Tool "find" has no execute()'],
  [[{ name: "pay", inputSchema: word, needsApproval: true, execute() {} }], "needs approval"],
  [{ "my tool": add }, 'a tool is named "my tool"'],
  [{ odd: { size: 1 } }, 'Tool "odd" has no execute()'],
  [[undefined], "holds undefined"],
  [{ when: z.object({ at: z.date() }) }, 'Tool "when" has a schema that cannot be shown'],
  [{ pay: tool({ inputSchema: word, needsApproval: true, execute() {} }) }, "needs approval"],
])("bad tools are refused when the agent is made (%#)", (tools, problem) => {
  expect(() => llm({ name: "a", model: scriptedModel([]), tools })).toThrow(problem);
});
