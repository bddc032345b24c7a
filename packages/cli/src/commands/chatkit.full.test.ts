import { defineAgent, reply } from "@shalejs/core";
import { serve } from "@shalejs/remote";
import { expect, test } from "vitest";
import { fixture, folder, listening } from "../fixtures/shale.ts";

const said = (text: string) => ({ content: [{ type: "input_text", text }] });

function post(url: string, type: string, params: object, token = "") {
  const headers = { authorization: `Bearer ${token}` };
  return fetch(url, { method: "POST", headers, body: JSON.stringify({ type, params }) });
}

test("shale serve --chatkit answers behind its token, and a thread outlives the process", async () => {
  const store = `sqlite:${folder()("threads.db")}`;
  const flags = ["--listen", "http://127.0.0.1:0", "--token-env", "TOKEN", "--store", store];
  const start = () =>
    listening(["serve", fixture("tools.ts"), "--chatkit", ...flags], { env: { TOKEN: "secret" } });
  const first = await start();
  const url = `${first.urls[0]}/chatkit`;
  expect(first.output.stdout).toContain(`ChatKit at ${url}\n`);
  expect((await post(url, "threads.list", {}, "wrong")).status).toBe(401);
  const created = await post(url, "threads.create", { input: said("hello") }, "secret");
  expect(await created.text()).toContain('"text":"HELLO"');

  first.child.kill("SIGTERM");
  await first.ended;
  const listed = await post(`${(await start()).urls[0]}/chatkit`, "threads.list", {}, "secret");
  expect(await listed.json()).toMatchObject({ data: [{ title: "hello" }] });
});

test("a gateway keeps the threads of a remote agent, and gives it as much history as it is told to", async () => {
  const count = defineAgent("count", ({ metadata }) =>
    reply(`after ${(metadata.history as unknown[]).length}`),
  );
  await using behind = await serve(count, { listen: "http://127.0.0.1:0" });
  const config = JSON.stringify({
    listen: "http://127.0.0.1:0",
    bridges: { chatkit: { path: "/chat", historyTurns: 1 } },
    agents: { count: { remote: behind.urls[0] } },
  });
  const gateway = await listening(["gateway", folder({ "g.json": config })("g.json")]);
  const url = `${gateway.urls[0]}/chat`;
  const created = await (await post(url, "threads.create", { input: said("one") })).text();
  const thread_id = /"thread":\{"id":"([^"]+)"/.exec(created)?.[1];
  for (const text of ["two", "three"]) {
    const added = await post(url, "threads.add_user_message", { thread_id, input: said(text) });
    expect(await added.text()).toContain('"text":"after 2"');
  }
});
