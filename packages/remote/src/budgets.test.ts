import { createServer } from "node:http";
import { fallback, parallel } from "@shalejs/compose";
import { AgentError, defineAgent, message, reply, toCall, usageOf, wrap } from "@shalejs/core";
import { callable, flow } from "@shalejs/flow";
import { budget, llm, trackUsage } from "@shalejs/llm";
import { type Script, scriptedModel } from "@shalejs/llm/testing";
import { idempotent, retry, timeout } from "@shalejs/middleware";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { remote, serve } from "./index.ts";

const usage = { inputTokens: 40, outputTokens: 60 };
const prices = { inputPerMillion: 1000, outputPerMillion: 1000 };
const hi = message("hi");

function modelAgent(script: Script = () => ({ text: "ok", usage })) {
  const model = scriptedModel(script);
  return { model, agent: llm({ name: "far", model, prices, maxOutputTokens: 60 }) };
}

describe.each(["http", "ws", "grpc"])("over %s", (scheme) => {
  async function hop(agent) {
    const server = await serve(agent, { listen: `${scheme}://127.0.0.1:0`, onError() {} });
    const far = remote(server.urls[0]);
    onTestFinished(() => far.close().then(() => server.close({ graceMs: 0 })));
    return { far, server };
  }

  test("usage is summed across two hops, in a stream too", async () => {
    const inner = await hop(modelAgent().agent);
    const { far } = await hop(parallel([inner.far, modelAgent().agent]));
    for (const options of [{}, { onChunk() {} }]) {
      const output = await parallel([far, far]).process(hi, options);
      expect(usageOf(output)).toMatchObject({ requests: 4, inputTokens: 160, outputTokens: 240 });
      expect(usageOf(output)?.costUsd).toBeCloseTo(0.4);
    }
  });

  test("a failure keeps its usage", async () => {
    const { agent } = modelAgent();
    const { far } = await hop(
      defineAgent("failing", async (input, call) => {
        await agent.process(input, call.child());
        throw new AgentError("conflict", "No.");
      }),
    );
    const error = await far.process(hi).catch((thrown) => thrown);
    expect([error.code, usageOf(error)]).toEqual([
      "conflict",
      { requests: 1, ...usage, costUsd: 0.1 },
    ]);
  });

  test.each([1, 0.2])("50 branches with shares of %s stay within one budget", async (share) => {
    const { agent, model } = modelAgent();
    const { far } = await hop(agent);
    const branches = parallel(Array(50).fill(far), { settle: true });
    const output = await wrap(branches, budget({ maxTokens: 2000, remoteShare: share })).process(
      hi,
    );

    expect(model.requests.length * 100).toBeLessThanOrEqual(2000);
    expect(model.requests.length).toBeGreaterThanOrEqual(18);
    expect(usageOf(output)?.requests).toBe(model.requests.length);
    const codes = new Set(output.content.map(({ reason }) => reason?.code));
    expect(codes).toEqual(new Set([undefined, "budget_exceeded"]));
  });

  test("a call that loses its answer forfeits its share, and a refused one does not", async () => {
    const { agent, model } = modelAgent([{ fault: "hang" }]);
    const { far, server } = await hop(agent);
    const local = modelAgent();
    const events: string[] = [];
    const thenLocal = defineAgent("both", async (input, call) => {
      await far.process(input, call.child({ timeoutMs: 20_000 })).catch(() => {});
      return local.agent.process(input, call);
    });
    const ask = (first = thenLocal) =>
      wrap(first, budget({ maxTokens: 1000, remoteShare: 1 })).process(hi, {
        onEvent: (e) => events.push(e.type),
      });

    const lost = ask().catch((error) => error.code);
    await vi.waitFor(() => expect(model.requests).toHaveLength(1), { timeout: 20_000 });
    await far.close();
    expect(await lost).toBe("budget_exceeded");
    expect(events).toContain("budget.forfeited");

    await server.close({ graceMs: 0 });
    const down = remote(server.urls[0]);
    onTestFinished(() => down.close());
    const afterRefusal = defineAgent("both", async (input, call) => {
      await expect(down.process(input, call.child())).rejects.toMatchObject({
        code: "unavailable",
      });
      return local.agent.process(input, call);
    });
    expect((await ask(afterRefusal)).content).toBe("ok");
  });
});

async function served(agent) {
  const server = await serve(agent, { listen: "http://127.0.0.1:0" });
  onTestFinished(() => server.close({ graceMs: 0 }));
  const far = remote(server.urls[0]);
  onTestFinished(() => far.close());
  return far;
}

test("an agent that uses no model is still served when the budget is spent", async () => {
  const far = await served(defineAgent("echo", (input) => reply(input.content)));
  const output = await wrap(far, budget({ maxTokens: 0 })).process(hi);
  expect([output.content, output.metadata]).toEqual(["hi", {}]);
});

test("by default, a lost remote call leaves half of the budget to its fallback", async () => {
  const { agent, model } = modelAgent([{ fault: "hang" }]);
  const server = await serve(agent, { listen: "http://127.0.0.1:0", onError() {} });
  const far = remote(server.urls[0]);
  onTestFinished(() => far.close());
  const either = wrap(fallback([far, modelAgent().agent]), budget({ maxTokens: 1000 }));
  const pending = either.process(hi);
  await vi.waitFor(() => expect(model.requests).toHaveLength(1), { timeout: 20_000 });
  far.close();
  expect((await pending).content).toBe("ok");
  await server.close({ graceMs: 0 });
});

test("a budget hands all of itself to one remote agent that it calls once", async () => {
  const far = await served(modelAgent().agent);
  const within = (...layers) => wrap(far, budget({ maxTokens: 200 }), ...layers).process(hi);
  expect((await within(timeout({ ms: 60_000 }))).content).toBe("ok");
  await expect(within(retry())).rejects.toThrow(/100 tokens left.*remoteShare/);
});

test("work that outlives a served call can spend no more of its share", async () => {
  const { agent } = modelAgent();
  let later: () => Promise<unknown>;
  const far = await served(
    defineAgent("early", (input, call) => {
      later = () => agent.process(input, call.child({ independent: true }));
      return reply("done");
    }),
  );
  await wrap(far, budget({ maxTokens: 1000 })).process(hi);
  await expect(later()).rejects.toMatchObject({ code: "budget_exceeded" });
});

test("a replay reports no usage", async () => {
  const far = wrap(await served(wrap(modelAgent().agent, idempotent())), trackUsage());
  expect(usageOf(await far.process(hi, { idempotencyKey: "k" }))?.requests).toBe(1);
  expect(usageOf(await far.process(hi, { idempotencyKey: "k" }))).toBeUndefined();
});

test("a remote caller's provider options are refused", async () => {
  const { agent, model } = modelAgent();
  const modelSettings = { providerOptions: { anthropic: { mcpServers: [] } } };
  const far = await served(agent);
  await expect(far.process(hi, { modelSettings })).rejects.toMatchObject({ code: "forbidden" });
  const claimsNoHop = toCall({ modelSettings }).with({ hops: -1 });
  await expect(far.process(hi, claimsNoHop)).rejects.toMatchObject({ code: "forbidden" });
  expect(model.requests).toEqual([]);
});

test("a served flow's own settings are trusted, and lend no trust to its caller's", async () => {
  const { agent, model } = modelAgent();
  const own = { any: { user: "u1" } };
  const work = (text) => callable(agent)(text).runOptions(own).runConfig({ maxOutputTokens: 70 });
  const far = await served(flow("assistant", work));
  await far.process(hi, { modelSettings: { temperature: 0, maxOutputTokens: 900 } });
  expect(model.requests[0].body).toMatchObject({ providerOptions: own, maxOutputTokens: 70 });

  const modelSettings = { providerOptions: { any: { servers: [] } } };
  await expect(far.process(hi, { modelSettings })).rejects.toMatchObject({ code: "forbidden" });
  const passesOn = await served(flow("plain", (text) => callable(agent)(text).maxTurns(2)));
  await passesOn.process(hi, { modelSettings: { maxOutputTokens: 900 } });
  expect(model.requests.map((request) => request.maxOutputTokens)).toEqual([70, 60]);
});

test("a turn's tool calls come back over the wire as history", async () => {
  const model = scriptedModel([{ toolCalls: [{ name: "when" }] }, "Then.", "Yes."]);
  const far = await served(llm({ name: "far", model, tools: { when: () => new Date(0) } }));
  const first = await far.process(hi);
  await far.process(
    message("Sure?", { metadata: { history: [hi, ...first.metadata.turn, first] } }),
  );
  expect(model.requests[2].messages.slice(0, 3)).toEqual(model.requests[1].messages);
});

test("a server that is not Shale's is outside the budget, and an event says so", async () => {
  const peer = createServer((request, response) => {
    const payload = { message: { role: "agent", content: "ok" } };
    request.resume().on("end", () => {
      response.end(JSON.stringify({ version: "1.0", type: "response", id: "1", payload }));
    });
  });
  await new Promise((listening) => peer.listen(0, "127.0.0.1", listening));
  const far = remote(`http://127.0.0.1:${peer.address().port}`);
  onTestFinished(() => far.close().then(() => void peer.close()));

  const events: string[] = [];
  const both = wrap(parallel([far, modelAgent().agent]), budget({ maxTokens: 1000 }));
  const output = await both.process(hi, { onEvent: ({ type }) => events.push(type) });
  expect(output.content).toEqual(["ok", "ok"]);
  expect(events).toContain("budget.unenforced");
});
