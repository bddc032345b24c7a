import { a2aAgent } from "@shalejs/bridges/a2a";
import { message } from "@shalejs/core";
import { graph } from "@shalejs/graph";
import { serve } from "@shalejs/remote";
import { defineState } from "@shalejs/state";
import { memoryStore } from "@shalejs/store";
import { expect, test } from "vitest";
import { z } from "zod";
import { fixture, folder, listening } from "../fixtures/shale.ts";

const resume = (fields: object) => message(null, { metadata: { resume: fields } });

test("shale serve --a2a answers behind its token, and a task outlives the process", async () => {
  const store = `sqlite:${folder()("tasks.db")}`;
  const flags = ["--listen", "http://127.0.0.1:0", "--token-env", "TOKEN", "--store", store];
  const start = () =>
    listening(["serve", fixture("tools.ts"), "--a2a", ...flags], { env: { TOKEN: "secret" } });
  const first = await start();
  const url = `${first.urls[0]}/a2a`;
  expect(first.output.stdout).toContain(`A2A at ${url}\n`);
  await using stranger = a2aAgent(url, { token: "wrong" });
  await expect(stranger.process(message("hi"))).rejects.toMatchObject({ code: "unauthenticated" });
  await using shout = a2aAgent(url, { token: "secret" });
  const { content, metadata } = await shout.process(message("hello"));
  expect(content).toBe("HELLO");

  first.child.kill("SIGTERM");
  await first.ended;
  await using again = a2aAgent(`${(await start()).urls[0]}/a2a/shout`, { token: "secret" });
  const runId = Object(metadata.a2a).taskId;
  expect((await again.process(resume({ runId }))).content).toBe("HELLO");
});

test("a gateway serves a remote graph that pauses as a task that needs input", async () => {
  const ask = graph("ask", defineState({ text: z.string() }))
    .node("ask", async ({ text }, step) => ({ text: await step.pause<string>(text) }))
    .entry("ask")
    .build({ store: memoryStore(), input: "text", output: "text" });
  await using behind = await serve(ask, { listen: "http://127.0.0.1:0" });
  const config = JSON.stringify({
    listen: "http://127.0.0.1:0",
    bridges: { a2a: { path: "/peers", defaultAgent: "ask" } },
    agents: { other: { remote: behind.urls[0] }, ask: { remote: behind.urls[0] } },
  });
  const gateway = await listening(["gateway", folder({ "g.json": config })("g.json")]);
  await using agent = a2aAgent(String(gateway.urls[0]));
  const { runId, pauses } = (await agent.process(message("Why?"))).metadata;
  expect(pauses).toMatchObject([{ payload: "Why?" }]);
  expect((await agent.process(resume({ runId, answer: "Because." }))).content).toBe("Because.");
});
