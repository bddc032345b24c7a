import { AgentError, wrap } from "@shalejs/core";
import { graph } from "@shalejs/graph";
import { hooks } from "@shalejs/middleware";
import { defineState } from "@shalejs/state";
import { memoryStore } from "@shalejs/store";
import { scriptedAgent } from "@shalejs/testing";
import { afterEach, expect, test, vi } from "vitest";
import { z } from "zod";
import { all, echo, LATER, order, said, start } from "../fixtures/site.ts";
import { BEAT_MS } from "./shelf.ts";

afterEach(() => vi.useRealTimers());

const inState = (state: string) => ({ status: { state: `TASK_STATE_${state}` } });
const asking = (part: object) => ({
  status: { state: "TASK_STATE_INPUT_REQUIRED", message: { parts: [part] } },
});

test("a paused graph needs input, and takes it on any server of the store", async () => {
  const [agent, store] = [order(), memoryStore()];
  const [one, two] = [await start([agent], { store }), await start([agent], { store })];
  const task = await one.ask("SendMessage", said("tea"));
  expect(task).toMatchObject(asking({ text: "Which tea?" }));
  const on = { taskId: task.id };
  expect((await two.ask("SendMessage", said("x", { ...on, contextId: "c" }))).code).toBe(-32602);

  const green = said("green", on);
  expect(await two.ask("SendMessage", green)).toMatchObject(asking({ data: { confirm: "tea" } }));
  // A repeat is not taken for the answer to the next question.
  expect(await one.ask("SendMessage", green)).toMatchObject(asking({ data: { confirm: "tea" } }));

  const done = await one.ask("SendMessage", said({ data: false }, on));
  expect(done).toMatchObject({ ...inState("COMPLETED"), contextId: task.contextId });
  expect(done.artifacts[0].parts).toEqual([{ data: ["green", false] }]);
  expect(done.history).toHaveLength(5);
  const { history } = await two.ask("GetTask", { id: task.id, historyLength: 1 });
  expect(history).toMatchObject([{ parts: [{ data: false }] }]);
  expect((await one.ask("SendMessage", said("more", on))).code).toBe(-32004);
  expect((await one.ask("SubscribeToTask", task)).code).toBe(-32004);
  expect((await one.ask("CancelTask", task)).code).toBe(-32002);
});

test("several pauses are asked one by one, unless a message names one", async () => {
  const both = graph("both", defineState({ a: z.string().optional(), b: z.string().optional() }))
    .node("fork", () => {})
    .node("a", async (_, step) => ({ a: await step.pause<string>("A?") }))
    .node("b", async (_, step) => ({ b: await step.pause<string>("B?") }))
    .edge("fork", "a")
    .edge("fork", "b")
    .entry("fork")
    .build({ store: memoryStore() });
  const { ask } = await start([both]);
  const { id: taskId } = await ask("SendMessage", said({ data: {} }));
  const to = (pause: string) => ({ taskId, metadata: { "shale/pause": pause } });
  expect((await ask("SendMessage", said("x", to("c")))).code).toBe(-32004);
  expect(await ask("SendMessage", said("2", to("b")))).toMatchObject(asking({ text: "A?" }));
  const { artifacts } = await ask("SendMessage", said("1", { taskId }));
  expect(artifacts[0].parts).toEqual([{ data: { a: "1", b: "2" } }]);
});

test("an answer that a layer turns down leaves the task waiting, and can be sent again", async () => {
  const before = vi.fn();
  const { ask } = await start([wrap(order(), hooks({ before }))]);
  const green = said("green", { taskId: (await ask("SendMessage", said("tea"))).id });
  before.mockRejectedValueOnce(new AgentError("rate_limited", "Later."));
  expect((await ask("SendMessage", green)).status).toMatchObject({
    state: "TASK_STATE_INPUT_REQUIRED",
    message: { parts: [{ text: "Later." }, { text: "Which tea?" }] },
  });
  const next = await ask("SendMessage", green);
  expect(next).toMatchObject(asking({ data: { confirm: "tea" } }));
  expect(next.metadata).not.toHaveProperty("shale/error");
});

test("the first message again goes on with the run of a task that has failed", async () => {
  const first = scriptedAgent({ script: ["one"] });
  const second = scriptedAgent({ script: [new AgentError("unavailable", "Down."), "two"] });
  const steps = graph("steps", defineState({ text: z.unknown() }))
    .node("first", first, { output: "text" })
    .node("second", second, { output: "text" })
    .edge("first", "second")
    .entry("first")
    .build({ store: memoryStore(), input: "text", output: "text" });
  const { ask } = await start([steps]);
  const params = said("go");
  expect(await ask("SendMessage", params)).toMatchObject(inState("FAILED"));
  expect((await ask("SendMessage", params)).artifacts[0].parts).toEqual([{ text: "two" }]);
  expect(first.calls).toHaveLength(1);
});

test("of two answers at once, one is taken", async () => {
  const store = memoryStore();
  const { ask } = await start([order()], { store });
  const { id: taskId } = await ask("SendMessage", said("tea"));
  const put = store.put.bind(store);
  let second: unknown;
  vi.spyOn(store, "put").mockImplementationOnce(async (...write) => {
    second = await ask("SendMessage", said("black", { taskId }));
    return put(...write);
  });
  expect((await ask("SendMessage", said("green", { taskId }))).code).toBe(-32004);
  expect(second).toMatchObject(inState("INPUT_REQUIRED"));
  const { artifacts } = await ask("SendMessage", said("yes", { taskId }));
  expect(artifacts[0].parts).toEqual([{ data: ["black", "yes"] }]);
});

test("a task outlives its stream, and a subscriber gets the text so far and the rest", async () => {
  const agent = scriptedAgent();
  const { events } = await start([agent]);
  const first = await events("SendStreamingMessage", said("go"));
  const { task } = (await first.next()).value;
  const running = await agent.next();
  await running.emit("a");
  await first.return();
  await running.emit("b");

  const second = await events("SubscribeToTask", task);
  await running.emit("c");
  running.reply("whole");
  const seen = await all(second);
  expect(seen).toMatchObject([
    { task: { artifacts: [{ parts: [{ text: "ab" }] }] } },
    { artifactUpdate: { artifact: { parts: [{ text: "c" }] }, append: true } },
    { artifactUpdate: { artifact: { parts: [{ text: "whole" }] }, lastChunk: true } },
    { statusUpdate: inState("COMPLETED") },
  ]);
  expect(seen[2].artifactUpdate.append).toBeUndefined();
});

test("a caller that leaves while it waits cancels its task", async () => {
  const agent = scriptedAgent();
  const { post, ask } = await start([agent]);
  const stop = new AbortController();
  const pending = post("SendMessage", said("go"), stop.signal);
  const running = await agent.next();
  stop.abort();
  await expect(pending).rejects.toThrow();
  await running.cancelled();
  await expect.poll(() => ask("ListTasks")).toMatchObject({ tasks: [inState("CANCELED")] });
});

test("a cancel reaches the agent and the stream, and may be repeated", async () => {
  const agent = scriptedAgent();
  const { ask, events } = await start([agent]);
  const task = await ask("SendMessage", said("go", {}, LATER));
  const stream = await events("SubscribeToTask", task);
  expect(await ask("CancelTask", task)).toMatchObject(inState("CANCELED"));
  expect((await agent.next()).call.cancelled).toBe(true);
  expect((await all(stream)).at(-1).statusUpdate).toMatchObject(inState("CANCELED"));
  expect(await ask("CancelTask", task)).toMatchObject(inState("CANCELED"));
});

test("a task that needs input can be cancelled, and then takes none", async () => {
  const { ask } = await start([order()]);
  const task = await ask("SendMessage", said("tea"));
  expect(await ask("CancelTask", task)).toMatchObject(inState("CANCELED"));
  expect((await ask("SendMessage", said("green", { taskId: task.id }))).code).toBe(-32004);
});

test("another server follows a task to its end, or cancels it by the next beat", async () => {
  const [agent, store] = [scriptedAgent(), memoryStore()];
  const [one, two] = [await start([agent], { store }), await start([agent], { store })];
  const stream = await two.events(
    "SubscribeToTask",
    await one.ask("SendMessage", said("1", {}, LATER)),
  );
  (await agent.next()).reply("done");
  expect(await all(stream)).toMatchObject([
    { task: inState("WORKING") },
    { artifactUpdate: { artifact: { parts: [{ text: "done" }] } } },
    { statusUpdate: inState("COMPLETED") },
  ]);

  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  const task = await one.ask("SendMessage", said("2", {}, LATER));
  await two.ask("CancelTask", task);
  vi.advanceTimersByTime(BEAT_MS);
  await (await agent.next()).cancelled();
  expect(await one.ask("GetTask", task)).toMatchObject(inState("CANCELED"));
});

test("a task whose server writes no more has failed, and later it expires", async () => {
  vi.useFakeTimers({ toFake: ["Date", "setInterval", "clearInterval"] });
  const [agent, store] = [scriptedAgent(), memoryStore()];
  const { ask } = await start([agent], { store, taskTtlMs: 60_000 });
  const task = await ask("SendMessage", said("go", {}, LATER));
  await vi.advanceTimersByTimeAsync(40_000);
  expect(await ask("GetTask", task)).toMatchObject(inState("WORKING"));
  vi.setSystemTime(Date.now() + 31_000);
  expect((await ask("GetTask", task)).metadata["shale/error"].code).toBe("unavailable");
  vi.setSystemTime(Date.now() + 30_000);
  expect((await ask("GetTask", task)).code).toBe(-32001);
  expect(await store.list(["shale.a2a", "scripted", "bodies"])).toEqual([]);
});

test("a list is filtered and paged, with the latest change first", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const { ask } = await start([order()]);
  const tasks = [];
  for (const contextId of ["a", "b", "a"]) {
    tasks.push(await ask("SendMessage", said("tea", { contextId })));
    vi.setSystemTime(Date.now() + 1000);
  }
  const [x, y, z] = tasks.map(({ id }) => id);
  await ask("CancelTask", { id: x });
  const ids = async (query: object) =>
    (await ask("ListTasks", query)).tasks.map(({ id }: { id: string }) => id);

  const page = await ask("ListTasks", { pageSize: 2, historyLength: 0 });
  expect(page).toMatchObject({ tasks: [{ id: x }, { id: z }], totalSize: 3 });
  expect(page.tasks[0]).not.toHaveProperty("history");
  const rest = await ask("ListTasks", { pageToken: page.nextPageToken });
  expect(rest).toMatchObject({ tasks: [{ id: y }], nextPageToken: "" });
  expect(await ids({ contextId: "a" })).toEqual([x, z]);
  expect(await ids({ status: "TASK_STATE_CANCELED" })).toEqual([x]);
  expect(await ids({ statusTimestampAfter: tasks[2].status.timestamp })).toEqual([x, z]);
  const bad = [
    { pageSize: 101 },
    { pageToken: "x" },
    { status: "x" },
    { statusTimestampAfter: "x" },
  ];
  for (const query of bad) expect((await ask("ListTasks", query)).code).toBe(-32602);
});

test("tasks that ended longest ago make room, and unfinished ones never do", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const store = memoryStore();
  const { at } = await start([echo, order()], { store, maxTasks: 3 });
  for (let n = 0; n < 10; n++) {
    await at("/a2a/echo").ask("SendMessage", said(`${n}`));
    vi.setSystemTime(Date.now() + 1);
  }
  const { tasks } = await at("/a2a/echo").ask("ListTasks", { includeArtifacts: true });
  expect(tasks).toMatchObject([..."987"].map((text) => ({ artifacts: [{ parts: [{ text }] }] })));
  expect(await store.list(["shale.a2a", "echo", "bodies"])).toHaveLength(3);

  const { ask } = at("/a2a/order");
  const [first] = await Promise.all([1, 2, 3].map(() => ask("SendMessage", said("tea"))));
  expect((await ask("SendMessage", said("tea"))).message).toContain("maxTasks");
  await ask("CancelTask", first);
  expect(await ask("SendMessage", said("tea"))).toMatchObject(inState("INPUT_REQUIRED"));
});

test("a server runs no more than maxRunning, and fails those that outlast its close", async () => {
  const [agent, store] = [scriptedAgent(), memoryStore()];
  const { ask, post, host } = await start([agent], { store, maxRunning: 1 });
  const task = await ask("SendMessage", said("1", {}, LATER));
  expect((await post("SendStreamingMessage", said("2"))).status).toBe(503);
  await host.drain({ graceMs: 0 });
  const next = await start([agent], { store });
  await expect.poll(() => next.ask("GetTask", task)).toMatchObject(inState("FAILED"));
});

test("a reply that the store cannot keep fails its task, and frees its place", async () => {
  const agent = scriptedAgent({ script: ["x".repeat(20_000), "small"] });
  const store = memoryStore({ maxBytes: 10_000 });
  const { ask } = await start([agent], { store, maxRunning: 1 }, { onError: () => {} });
  const task = await ask("SendMessage", said("1"));
  expect(task.metadata["shale/error"].code).toBe("too_large");
  expect(await ask("GetTask", task)).toEqual(task);
  expect((await ask("SendMessage", said("x".repeat(20_000)))).data[0].code).toBe("too_large");
  expect(await ask("SendMessage", said("2"))).toMatchObject(inState("COMPLETED"));
});

test("format 1 is read, and a newer one is refused and left alone", async () => {
  const store = memoryStore();
  const [id, newer] = [crypto.randomUUID(), crypto.randomUUID()];
  const status = { state: "TASK_STATE_COMPLETED", timestamp: "2026-01-01T00:00:00.000Z" };
  await store.put(["shale.a2a", "echo", "heads"], id, { v: 1, id, contextId: "c", ...status });
  await store.put(["shale.a2a", "echo", "bodies"], id, {
    v: 1,
    history: [],
    parts: [{ raw: "AQ==" }],
  });
  await store.put(["shale.a2a", "echo", "heads"], newer, { v: 2 });
  const { ask } = await start([echo], { store });
  const artifacts = [{ parts: [{ raw: "AQ==" }] }];
  expect(await ask("GetTask", { id })).toMatchObject({ contextId: "c", status, artifacts });
  expect((await ask("CancelTask", { id: newer })).message).toContain("newer release");
  expect((await ask("ListTasks")).totalSize).toBe(1);
});
