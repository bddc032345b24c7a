import { once } from "node:events";
import { createServer } from "node:http";
import { createAnthropic } from "@ai-sdk/anthropic";
import { createOpenAI } from "@ai-sdk/openai";
import { describeAgent, type Message, message, stream, usageOf } from "@shalejs/core";
import { hooks, retry } from "@shalejs/middleware";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { add, calls, failureOf, resultsIn } from "../fixtures/agents.ts";
import { type LlmOptions, llm } from "../index.ts";
import { type Script, scriptedModel, serveModel } from "../testing/index.ts";

const apiKey = "test-key";
const PROVIDERS: Record<string, (baseUrl: string) => Omit<LlmOptions, "name" | "output">> = {
  "OpenAI Responses": (baseUrl) => ({ model: "openai:gpt-4.1", baseUrl, apiKey }),
  "OpenAI Chat": (baseURL) => ({ model: createOpenAI({ baseURL, apiKey }).chat("gpt-4.1") }),
  Anthropic: (baseUrl) => ({ model: "anthropic:claude-sonnet-4-5", baseUrl, apiKey }),
  "OpenAI-compatible": (baseUrl) => ({ model: "openai-compatible:qwen3", baseUrl, apiKey }),
};

async function served(script: Script) {
  const server = await serveModel(script);
  onTestFinished(server.close);
  return server;
}

/** The URL of a server that answers every request with this body. */
async function answering(body: string): Promise<string> {
  const server = createServer((_request, response) => response.end(body));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

describe.each(Object.entries(PROVIDERS))("%s", (provider, connect) => {
  describe.each([
    ["a call", {}],
    ["a stream", { onChunk() {} }],
  ])("in %s", (_mode, options) => {
    const ask = async (script: Script, more: Partial<LlmOptions<unknown>> = {}) => {
      const server = await served(script);
      const agent = llm({ name: "helper", ...connect(server.url), ...more });
      return { server, pending: agent.process(message("hi"), options) };
    };
    const fail = async (script: Script) => {
      const { server, pending } = await ask(script);
      return { error: await failureOf(pending), server };
    };

    test("runs parallel tool calls, and sums the usage", async () => {
      const usage = { inputTokens: 100, outputTokens: 10 };
      const toolCalls = [1, 2].map((a) => ({ name: "add", input: { a, b: 10 } }));
      const script = [
        { text: "Let me add.", toolCalls, usage },
        { text: "11 and 12", usage },
      ];
      const { server, pending } = await ask(script, { tools: [add], instructions: "Be brief." });
      const output = await pending;

      expect(output.content).toBe("11 and 12");
      expect(output.metadata.usage).toEqual({ requests: 2, inputTokens: 200, outputTokens: 20 });
      expect(server.requests[0]).toMatchObject({ tools: ["add"], stream: "onChunk" in options });
      expect(server.requests[1]?.messages.map(({ role, text }) => `${role}: ${text}`)).toEqual([
        "system: Be brief.",
        "user: hi",
        "assistant: Let me add.",
        "tool: 11",
        "tool: 12",
      ]);
    });

    test("passes on a 429 with its wait hint, and does not retry by itself", async () => {
      const { error, server } = await fail([{ status: 429, retryAfterMs: 2000 }, "unused"]);
      expect(error).toMatchObject({ code: "rate_limited", retryAfterMs: 2000, retryable: true });
      expect(server.requests).toHaveLength(1);
      expect(usageOf(error)).toBeUndefined();
    });

    test.each([
      [{ status: 529 }, "overloaded", true],
      [{ status: 503 }, "unavailable", true],
      [{ status: 401 }, "unauthenticated", false],
      [{ status: 400 }, "invalid_input", false],
      [{ text: "So far", fault: "overloaded" }, "overloaded", true],
      [{ text: "So far", fault: "cut" }, "unavailable", true],
      [{ text: "So far", fault: "ended" }, "unavailable", true],
      [{ text: "So far", fault: "malformed" }, "invalid_output", true],
    ] as const)("reads %j as %s", async (answer, code, retryable) => {
      expect((await fail([answer])).error).toMatchObject({ code, retryable });
    });

    test("closes the provider's request when the call is cancelled", async () => {
      const server = await served([{ text: "So far", fault: "hang" }]);
      const stop = new AbortController();
      const agent = llm({ name: "helper", ...connect(server.url) });
      const failure = failureOf(agent.process(message("hi"), { ...options, signal: stop.signal }));
      await vi.waitFor(() => expect(server.requests).toHaveLength(1), { timeout: 20_000 });
      const closed = once(server.requests[0]?.signal as AbortSignal, "abort");
      stop.abort();

      expect((await failure).code).toBe("cancelled");
      expect(usageOf(await failure)).toMatchObject({ requests: 1, incomplete: true });
      await closed;
    });
  });

  test("streams the text as it comes", async () => {
    const server = await served(["one two three"]);
    const chunks = stream(llm({ name: "helper", ...connect(server.url) }), message("hi"));
    const seen: unknown[] = [];
    for await (const chunk of chunks) seen.push(chunk.content);
    expect(seen).toEqual(["one ", "two ", "three"]);
    expect((await chunks.reply()).content).toBe("one two three");
  });

  test("gives typed output, by the provider's mode where there is one", async () => {
    const server = await served([{ json: { score: 7 } }]);
    const output = z.object({ score: z.number() });
    const agent = llm({ name: "judge", ...connect(server.url), output });
    expect((await agent.process(message("hi"))).content).toEqual({ score: 7 });

    const [request] = server.requests;
    if (provider === "OpenAI-compatible") expect(request?.messages[0]?.text).toContain('"score"');
    else expect(request?.outputSchema).toMatchObject({ required: ["score"] });
  });

  test("hands broken arguments back to the model", async () => {
    const server = await served([calls("add", '{"a": 1,'), "Sorry."]);
    const agent = llm({ name: "helper", ...connect(server.url), tools: [add] });
    await agent.process(message("hi"), { onChunk() {} });
    expect(resultsIn(server.requests[1])).toEqual([expect.stringContaining("not JSON")]);
  });

  test("accepts a history that was cut anywhere", async () => {
    const toolCalls = [1, 2].map((a) => ({ name: "add", input: { a, b: 1 } }));
    const server = await served(({ messages }) =>
      messages.at(-1)?.text === "go" ? { toolCalls } : "done",
    );
    const agent = llm({ name: "helper", ...connect(server.url), tools: [add] });
    const output = await agent.process(message("go"));
    const whole = [message("go"), ...(output.metadata.turn as Message[]), output];

    for (let cut = 1; cut < whole.length; cut++) {
      const history = [...whole.slice(cut), ...whole, ...whole.slice(0, cut)];
      const next = await agent.process(message("again", { metadata: { history } }));
      expect(next.content).toBe("done");
    }
  });

  test("reads a refused connection as unavailable, and as free", async () => {
    const server = await serveModel([]);
    await server.close();
    const error = await failureOf(
      llm({ name: "a", ...connect(server.url) }).process(message("hi")),
    );
    expect(error.code).toBe("unavailable");
    expect(usageOf(error)).toBeUndefined();
  });
});

test("sends the key and the headers that it was given, and shows neither", async () => {
  const server = await served([{ status: 429, retryAfterMs: 1 }, "ok"]);
  const agent = llm({
    name: "helper",
    model: "ollama:qwen3:8b",
    baseUrl: server.url,
    apiKey,
    headers: { "x-team": "blue" },
    aroundModel: [retry({ initialDelayMs: 1 })],
  });
  expect((await agent.process(message("hi"))).metadata.model).toBe("ollama:qwen3:8b");
  expect(server.requests[1]).toMatchObject({
    model: "qwen3:8b",
    headers: { authorization: `Bearer ${apiKey}`, "x-team": "blue" },
  });
  expect(JSON.stringify(describeAgent(agent))).not.toMatch(/test-key|blue/);
});

describe("a tool call in an answer that was stopped", () => {
  async function ask(reason: string) {
    const content = [{ type: "tool_use", id: "t1", name: "write", input: { path: "notes" } }];
    const usage = { input_tokens: 5, output_tokens: 5 };
    const body = JSON.stringify({ type: "message", content, stop_reason: reason, usage });
    const [write, prompts] = [vi.fn(), []];
    const agent = llm({
      name: "a",
      ...PROVIDERS.Anthropic(await answering(body)),
      tools: { write: () => write() },
      maxTurns: 2,
      aroundModel: [hooks({ before: (input) => void prompts.push(input.content.prompt) })],
    });
    const outcome = await agent.process(message("hi")).catch((error) => error);
    return { outcome, write, prompts };
  }

  test("by the output cap is not run, and the model hears why", async () => {
    const { write, prompts } = await ask("max_tokens");
    expect(write).not.toHaveBeenCalled();
    expect(prompts[1].at(-1).content[0].output.value).toContain("cut off");
  });

  test("by a content filter is not run, and the call ends", async () => {
    const { outcome, write } = await ask("refusal");
    expect(write).not.toHaveBeenCalled();
    expect(outcome.metadata).toMatchObject({ finishReason: "content-filter", turn: [] });
  });
});

test.each([
  [429, "rate_limited"],
  ["400", "invalid_input"],
  [1234, "failed"],
])("reads the code %j of an error in a compatible server's stream as %s", async (code, ours) => {
  const baseUrl = await answering(
    `data: ${JSON.stringify({ error: { message: "No.", code } })}\n\n`,
  );
  const agent = llm({ name: "a", model: "openai-compatible:x", baseUrl });
  const error = await failureOf(agent.process(message("hi"), { onChunk() {} }));
  expect(error).toMatchObject({ code: ours, message: expect.stringContaining("No.") });
});

test.each([
  [{ apiKey: "s3cret\nmore" }, "apiKey"],
  [{ apiKey: "s3cret…" }, "apiKey"],
  [{ headers: { "x-key": "s3cret\nmore" } }, '"x-key"'],
  [{ baseUrl: "https://ann:s3cret@models.invalid" }, "baseUrl"],
])("refuses %j, which fetch would refuse and quote", (connection, name) => {
  const create = () => llm({ name: "a", model: "openai:gpt-4.1", ...connection });
  expect(create).toThrow(name);
  expect(create).not.toThrow("s3cret");
});

test.each(["gpt-4.1", "openai/gpt-4.1", "openai:", "gateway:openai/gpt-4.1", "constructor:x"])(
  "refuses the id %s, which names no provider",
  (model) => {
    expect(() => llm({ name: "a", model })).toThrow(/is not "provider:model".*anthropic, azure/);
  },
);

test("refuses a connection that is missing or would be ignored", () => {
  expect(() => llm({ name: "a", model: "openai-compatible:x" })).toThrow("needs a baseUrl");
  expect(() => llm({ name: "a", model: "ollama:x", baseUrl: "localhost:1" })).toThrow("http or");
  expect(() => llm({ name: "a", model: createAnthropic()("x"), apiKey })).toThrow("for a model id");
});

test("refuses a model of another AI SDK version", () => {
  const model = { ...scriptedModel([]), specificationVersion: "v4" } as never;
  expect(() => llm({ name: "a", model })).toThrow("implements v4");
});

test("names the package of a provider that is not installed", async () => {
  const { url } = await served([]);
  const agent = llm({ name: "a", model: "cohere:command-a", baseUrl: url, apiKey });
  const error = await failureOf(agent.process(message("hi")));
  expect(error.message).toContain("npm install @ai-sdk/cohere@3");
  expect(error.retryable).toBe(false);
});
