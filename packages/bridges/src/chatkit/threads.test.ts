import { memoryStore } from "@shalejs/store";
import { scriptedAgent } from "@shalejs/testing";
import { expect, test } from "vitest";
import { auth, client, recall, said, start, words } from "./fixtures/chat.ts";
import { chatKit } from "./index.ts";

const ids = (page: { data: { id: string }[] }) => page.data.map(({ id }) => id);

test("threads are listed by page, renamed, read and deleted whole", async () => {
  const store = memoryStore();
  const chat = await start([words], { store });
  const made: string[] = [];
  for (const text of ["a", "b", ` ${"👍🏽".repeat(70)}`])
    made.push((await chat.create(text)).thread_id);
  const [a, b, c] = made as [string, string, string];

  const first = await chat.ask("threads.list", { limit: 2 });
  expect([ids(first), first.has_more]).toEqual([[c, b], true]);
  expect(first.data[0].title).toBe(`${"👍🏽".repeat(60)}…`);
  const rest = await chat.ask("threads.list", { limit: 2, after: first.after });
  expect([ids(rest), rest.has_more]).toEqual([[a], false]);
  expect(ids(await chat.ask("threads.list", { order: "asc", after: null }))).toEqual(made);

  await chat.ask("threads.update", { thread_id: b, title: "<b>" });
  const thread = await chat.ask("threads.get_by_id", { thread_id: b });
  expect(thread).toMatchObject({ title: "<b>", items: { data: [{}, {}], has_more: false } });

  expect(await chat.ask("threads.delete", { thread_id: b })).toEqual({});
  expect((await chat.post("threads.get_by_id", { thread_id: b })).status).toBe(404);
  expect(await store.list(["shale.chatkit", "words", "turns", b])).toEqual([]);
  expect(await store.list(["shale.chatkit", "words", "turns", a])).toHaveLength(1);
});

test("items are paged both ways, from a second server on the same store", async () => {
  const store = memoryStore();
  const writer = await start([words], { store });
  const { thread_id } = await writer.create("0");
  for (let turn = 1; turn < 23; turn++) await writer.say(thread_id, String(turn));
  const chat = await start([words], { store });
  const all = ids({ data: await chat.items(thread_id) });
  expect(all).toHaveLength(46);

  for (const order of ["asc", "desc"]) {
    const seen: string[] = [];
    for (let page = { has_more: true, after: undefined, data: [] }; page.has_more; ) {
      page = await chat.ask("items.list", { thread_id, order, limit: 7, after: page.after });
      seen.push(...ids(page));
    }
    expect(seen).toEqual(order === "asc" ? all : all.toReversed());
  }
  const { items } = await chat.ask("threads.get_by_id", { thread_id });
  expect([ids(items), items.after]).toEqual([all.slice(0, 20), all[19]]);
});

test("a retry takes back all that followed the message, in the history too", async () => {
  const chat = await start([recall]);
  const { thread_id } = await chat.create("a");
  for (const text of ["b", "c"]) await chat.say(thread_id, text);
  const [, answer, second] = await chat.items(thread_id);

  const retry = (item_id: string) => chat.post("threads.retry_after_item", { thread_id, item_id });
  expect((await retry(answer.id)).status).toBe(400);
  expect((await retry("msg_2_gone")).status).toBe(404);
  await (await retry(second.id)).text();
  await chat.say(thread_id, "d");
  expect(await chat.shown(thread_id)).toEqual(["a", "A", "b", "A|A|B", "d", "A|A|B|A|A|B|D"]);
});

test("a thread answers one message at a time, and a delete stops it", async () => {
  const store = memoryStore();
  const slow = scriptedAgent({ name: "slow" });
  const chat = await start([slow], { store });
  const running = chat.create("a");
  const { call } = await slow.next();
  const thread_id = call.sessionId as string;

  const second = await chat.post("threads.add_user_message", { thread_id, input: said("b") });
  expect(second.status).toBe(409);
  await chat.ask("threads.delete", { thread_id });
  expect(call.cancelled).toBe(true);
  expect((await running).seen.at(-1).message).toBe("The thread was deleted.");
  expect(await store.list(["shale.chatkit", "slow", "turns", thread_id])).toEqual([]);
});

test("a turn does not bring back a thread that another server deleted", async () => {
  const store = memoryStore();
  const slow = scriptedAgent({ name: "slow" });
  const [one, other] = [await start([slow], { store }), await start([slow], { store })];
  const running = one.create("a");
  const request = await slow.next();
  const thread_id = request.call.sessionId as string;
  await other.ask("threads.delete", { thread_id });
  request.reply("late");
  expect((await running).seen.at(-1).message).toContain("changed elsewhere");
  expect(await store.list(["shale.chatkit", "slow", "turns", thread_id])).toEqual([]);
});

test("threads belong to their user and agent, and need the token and the scope", async () => {
  const { url } = await start([words, recall], {}, { auth });
  const as = (token: string, agent = "words", more = {}) =>
    client(`${url}/chatkit/${agent}`, { authorization: `Bearer ${token}`, ...more });
  const { thread_id } = await as("ann").create("mine");
  const [{ id: item_id }] = await as("ann").items(thread_id);

  const params = { thread_id, item_id, title: "x", input: said("x") };
  const types = ["get_by_id", "update", "delete", "add_user_message", "retry_after_item"];
  for (const type of [...types.map((name) => `threads.${name}`), "items.list"]) {
    const callers = [as("bob"), as("ann", "recall"), as("nobody"), as("wrong")];
    const answers = await Promise.all(callers.map((each) => each.post(type, params)));
    expect(answers.map(({ status }) => status)).toEqual([404, 404, 403, 401]);
  }
  expect((await as("bob").ask("threads.list", {})).data).toEqual([]);

  const forAnn = { "shale-user-id": "%61nn" };
  expect((await as("bob", "words", forAnn).post("threads.list", {})).status).toBe(403);
  expect(await as("proxy", "words", forAnn).shown(thread_id)).toEqual(["mine", "mine"]);
});

test.each([
  ["attachments.create", {}, "This server takes threads.create"],
  ["threads.create", { input: { ...said("a"), attachments: ["f"] } }, "takes no attachments"],
  ["threads.create", { input: { content: [] } }, "params.input.content"],
  ["threads.list", { limit: 0 }, "params.limit"],
])("%s with %j is refused, and stores nothing", async (type, params, cause) => {
  const chat = await start([words]);
  const { error } = await chat.ask(type, params);
  expect(error).toMatchObject({ code: "invalid_input", message: expect.stringContaining(cause) });
  expect((await chat.ask("threads.list", {})).data).toEqual([]);
});

test("a first message that cannot be stored leaves no empty thread", async () => {
  const chat = await start([words]);
  const data = Array.from({ length: 200 }).reduce((inner) => ({ inner }), {});
  const input = { content: [{ type: "input_tag", id: "t", text: "deep", data }] };
  expect((await chat.ask("threads.create", { input })).error.code).toBe("too_large");
  expect((await chat.ask("threads.list", {})).data).toEqual([]);
});

test("a thread of a newer format is refused, and so is a bad option", async () => {
  const store = memoryStore();
  await store.put(["shale.chatkit", "words", "threads"], "thr_1", { v: 2 });
  const chat = await start([words], { store });
  const { error } = await chat.ask("threads.get_by_id", { thread_id: "thr_1" });
  expect(error.message).toContain("newer release");
  expect(() => chatKit({ store: "memory:" as never })).toThrow("a Store");
});
