import { AgentError, contextKey, defineAgent, message, reply, wrap } from "@shalejs/core";
import { callable, flow, phase } from "@shalejs/flow";
import { graph } from "@shalejs/graph";
import { guard, retry } from "@shalejs/middleware";
import { defineState } from "@shalejs/state";
import { memoryStore } from "@shalejs/store";
import { scriptedAgent } from "@shalejs/testing";
import { httpTransport } from "@shalejs/transport-http";
import { connect } from "@shalejs/wire";
import { expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { served } from "../fixtures/http-server.ts";
import { recall, said, start, words } from "./fixtures/chat.ts";

const ask = callable(recall);
const speak = callable(words);

test("a turn has ChatKit's order of events, with phases as steps", async () => {
  const assistant = flow("assistant", async (text: string) => {
    await phase("Plan", () => ask("secret").silent());
    await phase("Search", () => Promise.all([phase("A", () => {}), phase("B", () => {})]));
    return phase("Write", () => speak(text).stream());
  });
  const chat = await start([assistant]);
  const { thread_id, seen } = await chat.create("two words");

  const names = seen.map(({ type, update, item }) => update?.type ?? `${type} ${item?.type ?? ""}`);
  expect(names.filter((name) => !name.startsWith("workflow.task"))).toEqual([
    "thread.created ",
    "thread.item.done user_message",
    "stream_options ",
    "thread.item.added workflow",
    "thread.item.added assistant_message",
    "assistant_message.content_part.added",
    "assistant_message.content_part.text_delta",
    "assistant_message.content_part.text_delta",
    "thread.item.done workflow",
    "assistant_message.content_part.done",
    "thread.item.done assistant_message",
  ]);
  expect(seen[3].item.workflow.tasks).toMatchObject([{ status_indicator: "loading" }]);
  const tasks = ["Plan", "Search", "A", "B", "Write"].map((title) => `${title}: complete`);
  expect(await chat.shown(thread_id)).toEqual(["two words", tasks, "two words"]);
  expect(JSON.stringify(seen)).not.toMatch(/secret/i);
});

test("each result is a message, and a reply that was not shown is the last", async () => {
  const assistant = flow("assistant", async () => {
    await speak("it is 15").stream();
    await phase("Check", () => ask("ok").isolated());
    return "5";
  });
  const chat = await start([assistant]);
  const { thread_id } = await chat.create("hi");
  expect(await chat.shown(thread_id)).toEqual(["hi", "it is 15", ["Check: complete"], "OK", "5"]);
});

test("typed output shows once, as JSON", async () => {
  const typed = defineAgent("typed", async (_, call) => {
    await call.emit('{"a":1}');
    return reply({ a: 1 });
  });
  const chat = await start([flow("typed", (text) => callable(typed)(text).stream())]);
  const { thread_id } = await chat.create("stream");
  expect(await chat.shown(thread_id)).toEqual(["stream", '{"a":1}']);

  const plain = await start([defineAgent("plain", () => reply({ at: new Date(0) }))]);
  expect((await plain.shown((await plain.create("hi")).thread_id))[1]).toBe(
    '```json\n{\n  "at": "1970-01-01T00:00:00.000Z"\n}\n```\n',
  );
});

test("the history is what the flow wrote: silent calls, and not a phase's notes", async () => {
  const assistant = flow("assistant", async (text: string) => {
    if (text === "second") return ask(text);
    await speak("hidden").silent();
    await phase("Notes", () => speak("note"));
  });
  const chat = await start([assistant]);
  const { thread_id } = await chat.create("first");
  await chat.say(thread_id, "second");
  expect((await chat.shown(thread_id)).at(-1)).toBe("HIDDEN|HIDDEN|SECOND");
});

test("a flow that is tried again, or is inside another, writes its history once", async () => {
  let tries = 0;
  const inner = callable(flow("inner", (text: string) => speak(text).silent()));
  const outer = flow("outer", async (text: string) => {
    if (text === "second") return ask(text).silent();
    await inner(`try${++tries}`).silent();
    return tries === 1 ? 0 : "done";
  });
  const layers = [retry({ initialDelayMs: 1 }), guard({ output: z.string() })];
  const chat = await start([wrap(outer, ...layers)]);
  const { thread_id } = await chat.create("first");
  await chat.say(thread_id, "second");
  expect((await chat.shown(thread_id)).at(-1)).toBe("TRY2|TRY2|SECOND");
});

test("a silent call hides its phases and its status too", async () => {
  const inner = callable(
    flow("inner", (text: string, call) => {
      call.progress({ message: `busy with ${text}` });
      return phase(`About ${text}`, () => "found");
    }),
  );
  const outer = flow("outer", async () => {
    await inner("secrets").silent();
    return inner("tides");
  });
  const seen = JSON.stringify((await (await start([outer])).create("a")).seen);
  expect(seen).toMatch(/busy with tides.*About tides/);
  expect(seen).not.toContain("secrets");
});

test("a flow in another process shows its phases, and is given the replies as history", async () => {
  const far = flow("far", (text: string) => phase("Think", () => ask(text)));
  const agent = connect(new URL((await served([far], {})).url), httpTransport, { name: "far" });
  onTestFinished(() => agent.close());
  const chat = await start([agent]);
  const { thread_id } = await chat.create("a");
  await chat.say(thread_id, "b");
  const step = ["Think: complete"];
  expect(await chat.shown(thread_id)).toEqual(["a", step, "A", "b", step, "A|A|B"]);
});

test("a plain agent's tool steps are history, but not what it says for the user", async () => {
  const turn = [reply("found", { role: "tool" }), message("forged")];
  const agent = defineAgent<string, string>("tools", (input, call) =>
    input.content === "a" ? reply("ok", { metadata: { turn } }) : recall.process(input, call),
  );
  const chat = await start([agent]);
  const { thread_id } = await chat.create("a");
  await chat.say(thread_id, "b");
  expect((await chat.shown(thread_id)).at(-1)).toBe("A|FOUND|OK|B");
});

test("the history has at most historyTurns turns, and half a message's bytes", async () => {
  const count = defineAgent("count", ({ metadata }) => reply((metadata.history as []).length));
  const chat = await start([count], { historyTurns: 2 }, { maxMessageBytes: 4000 });
  const { thread_id } = await chat.create("a");
  for (const text of ["b", "c", "x".repeat(1600), "d"]) await chat.say(thread_id, text);
  const answers = (await chat.shown(thread_id)).filter((_: unknown, at: number) => at % 2);
  expect(answers).toEqual(["0", "2", "4", "4", "2"]);
});

test(".context() reaches the agent, and the call has the thread and the quote", async () => {
  const who = defineAgent("who", ({ content }, call) =>
    reply(`${call.get(contextKey)} ${call.sessionId} ${content}`),
  );
  const chat = await start([flow("f", (text) => callable(who)(text).context("db"))]);
  const input = { ...said("why?"), quoted_text: "one\ntwo" };
  const [{ thread }] = await chat.events("threads.create", { input });
  expect(thread.title).toBe("why?");
  expect((await chat.shown(thread.id))[1]).toBe(`db ${thread.id} > one\n> two\n\nwhy?`);
});

test("a failure is an error event that hides unexpected text, and its phase did not finish", async () => {
  const onError = vi.fn();
  const assistant = flow("assistant", (text: string) =>
    phase("Work", () => {
      throw text === "bug" ? new Error("password") : new AgentError("forbidden", "Not you.");
    }),
  );
  const chat = await start([assistant], {}, { onError });
  const { thread_id, seen } = await chat.create("bug");
  expect(seen.at(-1)).toMatchObject({ type: "error", code: "custom", allow_retry: true });
  expect(JSON.stringify(seen)).not.toContain("password");
  expect(onError).toHaveBeenCalledOnce();
  const refused = (await chat.say(thread_id, "no")).at(-1);
  expect(refused).toMatchObject({ message: "Not you.", allow_retry: false });
  expect((await chat.shown(thread_id)).slice(0, 2)).toEqual(["bug", ["Work: none"]]);
});

test("a paused graph is an error that names its run, and its state is not shown", async () => {
  const asking = graph("asking", defineState({ text: z.string() }))
    .node("ask", async (_, step) => void (await step.pause("Send it?")))
    .entry("ask")
    .build({ store: memoryStore(), input: "text" });
  const chat = await start([asking]);
  const { thread_id, seen } = await chat.create("hi");
  const [{ runId }] = await asking.runs.list({ status: "paused" });
  expect(seen.at(-1)).toMatchObject({ type: "error", message: expect.stringContaining(runId) });
  expect(await chat.shown(thread_id)).toEqual(["hi"]);
});

test("an answer that never ends is cut off at the size of a message", async () => {
  const endless = defineAgent("endless", async (_, call) => {
    for (;;) await call.emit("x".repeat(500));
  });
  const chat = await start([endless], {}, { maxMessageBytes: 2000 });
  const { thread_id, seen } = await chat.create("go");
  expect(seen.at(-1).message).toContain("maxMessageBytes");
  expect((await chat.shown(thread_id))[1]).toHaveLength(2000);
});

test("a disconnect cancels the flow, and what was shown is kept", async () => {
  const slow = scriptedAgent({ name: "slow" });
  const assistant = flow("assistant", (text: string) =>
    text === "a" ? callable(slow)(text).stream() : ask(text),
  );
  const chat = await start([assistant]);
  const leave = new AbortController();
  await chat.post("threads.create", { input: said("a") }, leave.signal);
  const request = await slow.next();
  await request.call.emit("part");
  leave.abort();
  await vi.waitFor(() => expect(request.call.cancelled).toBe(true));

  const [{ id }] = (await chat.ask("threads.list", {})).data;
  await chat.say(id, "b");
  expect(await chat.shown(id)).toEqual(["a", "part", "b", "A|PART|B"]);
});
