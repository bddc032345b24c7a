import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout } from "node:timers/promises";
import { message } from "@shalejs/core";
import { expect, onTestFinished, test, vi } from "vitest";
import { llm } from "../index.ts";
import { serveModel } from "../testing/index.ts";

const GLOBAL = Symbol.for("undici.globalDispatcher.1");
const MODELS = ["openai:gpt-4.1", "anthropic:claude-sonnet-4-5", "openai-compatible:qwen3"];
/** Longer than the second to which fetch rounds its limits. */
const QUIET_MS = 2500;

/** Gives the process a dispatcher whose 300-second limits are as short as they can be. */
async function impatientDispatcher() {
  await fetch("data:,");
  const before = globalThis[GLOBAL];
  const dispatcher = new before.constructor({ headersTimeout: 1, bodyTimeout: 1 });
  globalThis[GLOBAL] = dispatcher;
  onTestFinished(() => {
    globalThis[GLOBAL] = before;
    return dispatcher.destroy();
  });
  return dispatcher;
}

test("waits out a quiet model, through the process's own dispatcher", async () => {
  const dispatch = vi.spyOn(await impatientDispatcher(), "dispatch");
  await using server = await serveModel(() => setTimeout(QUIET_MS, "Worth the wait."));
  const answers = MODELS.map((model) =>
    llm({ name: "a", model, baseUrl: server.url, apiKey: "any" }).process(message("hi")),
  );
  for (const { content } of await Promise.all(answers)) expect(content).toBe("Worth the wait.");
  expect(dispatch).toHaveBeenCalledTimes(MODELS.length);
});

test("waits out a gap in a stream", async () => {
  await impatientDispatcher();
  const event = (choice: object) => `data: ${JSON.stringify({ choices: [choice] })}\n\n`;
  const server = createServer(async (_request, response) => {
    response.write(event({ delta: { content: "Worth " } }));
    await setTimeout(QUIET_MS);
    response.end(event({ delta: { content: "the wait." }, finish_reason: "stop" }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const baseUrl = `http://127.0.0.1:${server.address().port}`;
  const agent = llm({ name: "a", model: "openai-compatible:qwen3", baseUrl });
  expect((await agent.process(message("hi"), { onChunk() {} })).content).toBe("Worth the wait.");
});
