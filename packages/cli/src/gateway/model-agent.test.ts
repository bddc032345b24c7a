import { defineAgent, message, reply } from "@shalejs/core";
import { type Script, serveModel } from "@shalejs/llm/testing";
import { expect, onTestFinished, test } from "vitest";
import { gatewayFrom, problemsIn } from "../fixtures/gateway-file.ts";
import { served } from "../fixtures/peers.ts";

async function modelFrom(script: Script) {
  const server = await serveModel(script);
  onTestFinished(server.close);
  return { server, config: { model: "openai-compatible:small", baseUrl: server.url } };
}

function ask(config: object) {
  const [agent] = gatewayFrom({ agents: { helper: config } }).agents;
  return agent.process(message("hi"));
}

test("a model agent has remote tools, typed output, prices and a fallback model", async () => {
  const weather = defineAgent("weather", (input) => reply(`Rain in ${input.content.city}`));
  const [remote] = (await served([weather])).urls;
  const usage = { inputTokens: 1000, outputTokens: 0 };
  const down = await modelFrom(() => ({ status: 503 }));
  const backup = await modelFrom([
    { toolCalls: [{ name: "weather" }, { name: "weather", input: { city: "Oslo" } }], usage },
    { json: { wet: "yes" }, usage },
    { json: { wet: true }, usage },
  ]);
  const output = await ask({
    llm: {
      ...down.config,
      fallbackModels: [{ ...backup.config, prices: { inputPerMillion: 500, outputPerMillion: 1 } }],
      tools: { weather: { remote, input: { type: "object", required: ["city"] } } },
      output: { type: "object", properties: { wet: { type: "boolean" } } },
    },
  });

  expect(output.content).toEqual({ wet: true });
  expect(output.metadata.usage).toMatchObject({ requests: 3, costUsd: 1.5 });
  expect(backup.server.requests[1].messages.slice(-2).map(({ text }) => text)).toEqual([
    expect.stringContaining("required property 'city'"),
    "Rain in Oslo",
  ]);
});

test("layers go around each request, and a budget around the call", async () => {
  const { server, config } = await modelFrom([{ status: 429, retryAfterMs: 1 }, "Hello."]);
  const llm = { ...config, aroundModel: [{ retry: { initialDelayMs: 1 } }] };
  expect((await ask({ llm, use: [{ budget: { maxTokens: 500 } }] })).content).toBe("Hello.");
  expect(server.requests[1].maxOutputTokens).toBeLessThan(500);
});

test("a provider that refuses the gateway's key does not blame the caller", async () => {
  const { config } = await modelFrom([{ status: 401 }]);
  await expect(ask({ llm: config })).rejects.toMatchObject({ code: "unavailable", expose: false });
});

test.each([
  ["llm: { model: gpt-4.1 }", /llm\.model: It must be a provider and a model/],
  ["llm: { model: 'acme:one' }", /llm: .*The providers are: anthropic/],
  ["llm: { model: 'ollama:a' }, remote: 'ws://127.0.0.1:9'", /remote: This field is for a remote/],
  ["llm: { model: 'ollama:a', output: { typ: object } }", /llm\.output: .*unknown keyword/],
  ["llm: { model: 'ollama:a' }, use: [budget]", /budget needs maxTokens or maxCostUsd/],
])("{ %s } is refused", (fields, problem) => {
  expect(problemsIn(`agents:\n  helper: { ${fields} }\n`)).toEqual([
    expect.stringMatching(problem),
  ]);
});
