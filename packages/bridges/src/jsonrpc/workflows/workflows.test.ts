import { AgentError, defineAgent, reply, wrap } from "@shalejs/core";
import { graph } from "@shalejs/graph";
import { hooks, timeout } from "@shalejs/middleware";
import { defineState } from "@shalejs/state";
import { memoryStore } from "@shalejs/store";
import { scriptedAgent } from "@shalejs/testing";
import { afterEach, expect, test, vi } from "vitest";
import { z } from "zod";
import { auth, echo, start, upper } from "../fixtures/rpc.ts";
import { BEAT_MS } from "./record.ts";

afterEach(() => vi.useRealTimers());

const approval = () =>
  wrap(
    graph("approval", defineState({ text: z.string(), ok: z.boolean().optional() }))
      .node("write", upper, { input: "text", output: "text" })
      .node("ask", async ({ text }, step) => ({ ok: await step.pause(text) }))
      .edge("write", "ask")
      .entry("write")
      .build({ store: memoryStore() }),
    timeout({ ms: 20_000 }),
  );
const two = {
  name: "two",
  entry: "first",
  nodes: { first: {}, second: { input: "first" } },
  edges: [["first", "second"]],
};
const w1 = { workflow_id: "w1" };
const code = (name: string) => ({ data: { code: name } });

test("a served graph under layers is listed, pauses, and goes on with an answer", async () => {
  const rpc = (await start([approval(), echo])).as();
  const entry = { name: "approval", source: "served", nodes: ["write", "ask"] };
  expect(await rpc.request("graph/list", {})).toEqual([entry]);
  expect(await rpc.request("graph/describe", { graph: "approval" })).toEqual(entry);

  const paused = await rpc.request("workflow/run", {
    graph: "approval",
    input: { text: "hi" },
    ...w1,
  });
  expect(paused).toMatchObject({ status: "paused", path: ["write"], pauses: [{ payload: "HI" }] });
  await expect(
    rpc.request("workflow/resume", { ...w1, answer: true, pause: "other" }),
  ).rejects.toThrow("other");
  expect(await rpc.request("workflow/get", w1)).toEqual(paused);

  const done = await rpc.request("workflow/resume", { ...w1, answer: true });
  expect(done).toMatchObject({ status: "done", output: { text: "HI", ok: true }, pauses: [] });
  expect(await rpc.request("workflow/cancel", w1)).toEqual(done);
  await expect(
    rpc.request("workflow/run", { graph: "echo", input: 1, ...w1 }),
  ).rejects.toMatchObject(code("conflict"));
});

test("a created graph runs in the background, is cancelled, and resumes where it was", async () => {
  const first = scriptedAgent({ name: "first", script: ["one"] });
  const second = scriptedAgent({ name: "second" });
  const rpc = (await start([first, second], { maxRunning: 1 })).as();
  await rpc.request("graph/create", { graph: two });
  await rpc.request("workflow/run", { graph: "two", input: "go", wait: false, ...w1 });
  const held = await second.next();
  expect(await rpc.request("workflow/get", w1)).toMatchObject({
    status: "running",
    path: ["first"],
  });
  await expect(rpc.request("workflow/resume", w1)).rejects.toThrow("running already");
  await expect(rpc.request("workflow/run", { graph: "two", input: 1 })).rejects.toMatchObject(
    code("overloaded"),
  );

  expect(await rpc.request("workflow/cancel", w1)).toMatchObject({ status: "cancelled" });
  await held.cancelled();
  await rpc.request("graph/delete", { graph: "two" });
  const resumed = rpc.request("workflow/resume", w1);
  (await second.next()).reply("two");
  expect(await resumed).toMatchObject({ status: "done", output: { first: "one", second: "two" } });
  expect(first.calls).toHaveLength(1);
});

test("a failure names its workflow, and the stored error is as hidden as the sent one", async () => {
  const agent = scriptedAgent({ script: [new Error("password hunter2"), "fine"] });
  const rpc = (await start([agent], {}, { onError() {} })).as();
  const failure = await rpc
    .request("workflow/run", { graph: "scripted", input: 1 })
    .then(undefined, (error) => error);
  const stored = await rpc.request("workflow/get", failure.data.details);
  expect(stored).toMatchObject({ status: "failed", error: { message: failure.message } });
  expect(failure.message).not.toContain("hunter2");
  expect((await rpc.request("workflow/resume", failure.data.details)).output).toBe("fine");
});

test("workflows and graphs belong to the user who made them", async () => {
  const { as } = await start([approval(), echo], {}, { auth });
  const [ann, bob, asAnn] = [as("ann"), as("bob"), { context: { user: "ann" } }];
  await ann.request("graph/create", {
    graph: { name: "mine", entry: "echo", nodes: { echo: {} } },
  });
  await ann.request("workflow/run", { graph: "approval", input: { text: "hi" }, ...w1 });

  for (const method of ["workflow/get", "workflow/resume", "workflow/cancel"]) {
    await expect(bob.request(method, { ...w1, ...asAnn })).rejects.toMatchObject({ code: -32_002 });
  }
  expect(await bob.request("workflow/delete", { ...w1, ...asAnn })).toEqual({ deleted: false });
  expect(await bob.request("workflow/list", asAnn)).toEqual([]);
  await expect(bob.request("workflow/run", { graph: "mine", input: 1 })).rejects.toMatchObject({
    code: -32_002,
  });
  expect(await as("root").request("workflow/list", asAnn)).toEqual([
    { ...w1, graph: "approval", status: "paused" },
  ]);
  expect(await ann.request("workflow/delete", w1)).toEqual({ deleted: true });
});

test("a graph names only agents that its caller may call, at each run", async () => {
  const { as, host } = await start([echo, upper], {}, { auth, scopes: { upper: ["admin"] } });
  const create = (node: object) =>
    as("ann").request("graph/create", { graph: { name: "g", entry: "n", nodes: { n: node } } });
  await expect(create({ agent: "upper" })).rejects.toThrow("The agents are: echo.");
  await expect(create({ agent: "./module.js#run" })).rejects.toThrow("The agents are: echo.");
  await expect(create({ entrypoint: "./module.js" })).rejects.toMatchObject(code("invalid_input"));
  await expect(create({ agent: "echo", onError: "gone" })).rejects.toMatchObject(
    code("invalid_input"),
  );
  await expect(
    as("ann").request("workflow/run", { graph: "upper", input: "" }),
  ).rejects.toMatchObject(code("forbidden"));
  await create({ agent: "echo" });

  host.update([echo, upper], { scopes: { echo: ["admin"] } });
  await expect(as("ann").request("workflow/run", { graph: "g", input: "" })).rejects.toThrow(
    '"echo"',
  );
  expect(await as("ann").request("workflow/list", {})).toEqual([]);
});

test("a caller's graphs are bounded in number, size, steps and state", async () => {
  const options = { maxGraphs: 2, maxNodes: 2, maxSteps: 50 };
  const rpc = (await start([echo], options, { maxMessageBytes: 100_000 })).as();
  const create = (name: string, nodes: object, edges: string[][] = []) =>
    rpc.request("graph/create", {
      graph: {
        name,
        entry: "a",
        nodes,
        edges,
        routes: [{ from: Object.keys(nodes).at(-1), on: "input", to: { go: "a" } }],
      },
    });
  const node = { agent: "echo" };
  await expect(create("wide", { a: node, b: node, c: node })).rejects.toThrow("maxNodes");
  await expect(create("long", { a: { ...node, output: "x".repeat(70_000) } })).rejects.toThrow(
    "65536",
  );
  const repeated = Array(5).fill(["a", "b"]);
  await expect(create("knot", { a: node, b: node }, repeated)).rejects.toThrow("4 edges");
  await expect(create("echo", { a: node })).rejects.toMatchObject(code("conflict"));
  await create("loop", { a: node });
  const both = { ...node, input: ["a", "b", "input"] };
  await create("double", { a: both, b: both }, [["a", "b"]]);
  await expect(create("third", { a: node })).rejects.toThrow("maxGraphs");

  await expect(rpc.request("workflow/run", { graph: "loop", input: "go" })).rejects.toThrow(
    "50 steps",
  );
  await expect(rpc.request("workflow/run", { graph: "double", input: "go" })).rejects.toThrow(
    "100000 bytes",
  );
});

test("servers that share a store cancel each other's workflows, and take over a lost one", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "Date"] });
  const [store, agent] = [memoryStore(), scriptedAgent()];
  const [one, other] = [
    (await start([agent], { store })).as(),
    (await start([agent], { store })).as(),
  ];
  const run = { graph: "scripted", input: 1, wait: false };
  await one.request("workflow/run", { ...run, ...w1 });
  const held = await agent.next();
  expect((await other.request("workflow/cancel", w1)).status).toBe("cancelled");
  await vi.advanceTimersByTimeAsync(BEAT_MS);
  await held.cancelled();

  const w2 = { workflow_id: "w2" };
  await one.request("workflow/run", { ...run, ...w2 });
  const lost = await agent.next();
  await vi.advanceTimersByTimeAsync(60_000);
  expect((await other.request("workflow/get", w2)).status).toBe("running");
  vi.setSystemTime(Date.now() + 60_000);
  expect(await other.request("workflow/get", w2)).toMatchObject({
    status: "failed",
    error: { code: "unavailable" },
  });
  const resumed = other.request("workflow/resume", w2);
  const second = await agent.next();
  expect(second.call.idempotencyKey).toBe(lost.call.idempotencyKey);
  lost.reply("late");
  second.reply("taken over");
  await resumed;
  expect((await one.request("workflow/get", w2)).output).toBe("taken over");
});

test("a workflow and its checkpoints expire", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const store = memoryStore();
  const rpc = (await start([echo], { store, workflowTtlMs: 1000 })).as();
  await rpc.request("graph/create", { graph: { name: "g", entry: "echo", nodes: { echo: {} } } });
  await rpc.request("workflow/run", { graph: "g", input: 1 });
  const checkpoints = () => store.listLogs(["shale.graph", "rpc:g", "runs"]);
  expect(await checkpoints()).toHaveLength(1);
  vi.setSystemTime(Date.now() + 2000);
  expect([await rpc.request("workflow/list", {}), await checkpoints()]).toEqual([[], []]);
});

test.each(["done", "cancelled"])("deleting a %s workflow deletes its checkpoints", async (end) => {
  const [store, agent] = [memoryStore(), scriptedAgent()];
  const rpc = (await start([agent], { store }, { auth })).as("ann");
  const nodes = { scripted: {} };
  await rpc.request("graph/create", { graph: { name: "g", entry: "scripted", nodes } });
  const run = rpc.request("workflow/run", { graph: "g", input: "a secret", ...w1 });
  const ended = Promise.allSettled([run]);
  const held = await agent.next();
  if (end === "done") {
    held.reply("fine");
    await run;
  }
  const space = ["shale.graph", "rpc:g", "runs", "ann"];
  const [{ key }] = await store.listLogs(space);
  const kept = async () => JSON.stringify(await store.read(space, key));
  expect(await kept()).toContain("a secret");
  expect(await rpc.request("workflow/delete", w1)).toEqual({ deleted: true });
  await ended;
  expect(await kept()).not.toContain("a secret");
});

test("a caller's cycle of instant agents lets the server do other work between steps", async () => {
  let [steps, stepsBeforeOtherWork] = [0, Infinity];
  const instant = defineAgent("instant", () => {
    if (++steps === 1) setImmediate(() => (stepsBeforeOtherWork = steps));
    return reply(steps < 20 ? "again" : "stop");
  });
  const rpc = (await start([instant])).as();
  const routes = [{ from: "instant", on: "instant", to: { again: "instant" } }];
  const nodes = { instant: {} };
  await rpc.request("graph/create", { graph: { name: "g", entry: "instant", nodes, routes } });
  await rpc.request("workflow/run", { graph: "g", input: 1 });
  expect([steps, stepsBeforeOtherWork]).toEqual([20, 1]);
});

test("a served graph in a caller's graph keeps its layers, and shows only its output", async () => {
  const inner = (name: string) =>
    graph(name, defineState({ text: z.string(), key: z.string().optional() }))
      .node("fill", () => ({ key: "hunter2" }))
      .entry("fill")
      .build({ input: "text", output: "text" });
  const refuse = hooks({ before: () => Promise.reject(new AgentError("forbidden", "Not you.")) });
  const rpc = (await start([inner("bare"), wrap(inner("guarded"), refuse)])).as();
  const through = async (agent: string) => {
    const name = `via ${agent}`;
    await rpc.request("graph/create", { graph: { name, entry: "n", nodes: { n: { agent } } } });
    return rpc.request("workflow/run", { graph: name, input: "hi" });
  };
  expect((await through("bare")).output).toEqual({ input: "hi", n: "hi" });
  await expect(through("guarded")).rejects.toThrow("Not you.");
  await expect(rpc.request("workflow/run", { graph: "via", input: 1 })).rejects.toThrow(
    'no graph or agent named "via"',
  );
});

test("a caller's graph pauses where a served graph in it does, and goes on with an answer", async () => {
  const rpc = (await start([approval(), echo], {}, { auth })).as("ann");
  const nodes = { approval: {}, echo: { input: "approval" } };
  const edges = [["approval", "echo"]];
  await rpc.request("graph/create", { graph: { name: "g", entry: "approval", nodes, edges } });
  const paused = await rpc.request("workflow/run", { graph: "g", input: { text: "hi" }, ...w1 });
  expect(paused).toMatchObject({ status: "paused", pauses: [{ payload: "HI" }] });
  expect(await rpc.request("workflow/resume", { ...w1, answer: true })).toMatchObject({
    status: "done",
    path: ["approval", "echo"],
    output: { echo: { text: "HI", ok: true } },
  });
});
