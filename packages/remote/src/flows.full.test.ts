import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { message, wrap } from "@shalejs/core";
import { readConversation } from "@shalejs/flow";
import { retry } from "@shalejs/middleware";
import { openStore } from "@shalejs/store";
import { expect, it, onTestFinished } from "vitest";
import { started } from "./fixtures/process.ts";
import { client } from "./fixtures/served.ts";

const contents = (messages) => messages.map(({ content }) => content);

it("stores each turn once when two processes serve one conversation, and prints nothing", async () => {
  const folder = mkdtempSync(join(tmpdir(), "shale-flows-"));
  const url = `sqlite:${join(folder, "talk.db")}`;
  const store = await openStore(url);
  onTestFinished(() => store.close().then(() => rmSync(folder, { recursive: true })));
  const servers = [0, 1].map(() => started("counting-flow", { store: url }));
  const urls = await Promise.all(servers.map(({ said }) => said));
  const patient = retry({ maxAttempts: 30, initialDelayMs: 1, maxDelayMs: 20, budget: false });
  const replicas = urls.map((each) => wrap(client({}, each), patient));

  // Every message goes to both processes at once, with one key.
  const texts = Array.from({ length: 20 }, (_, index) => `m${index}`);
  const answers = texts.map((text, index) => {
    const call = { sessionId: "s", idempotencyKey: text };
    const order = index % 2 ? replicas : replicas.toReversed();
    return Promise.all(order.map((replica) => replica.process(message(text), call)));
  });
  const replies = (await Promise.all(answers)).map(contents);

  const inOrder = texts.map((text, index) => [text, ...replies[index]]).sort((a, b) => a[1] - b[1]);
  expect(inOrder.map(([, ...both]) => both)).toEqual(texts.map((_, index) => [index, index]));
  expect(contents(await readConversation(store, { sessionId: "s" }))).toEqual(
    inOrder.flatMap((row) => row.slice(0, 2)),
  );
  for (const { child, ended } of servers) {
    child.kill();
    expect((await ended).output).toBe("");
  }
}, 90_000);
