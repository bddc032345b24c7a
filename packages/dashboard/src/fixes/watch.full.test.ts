import { EventEmitter } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createFixRuntime } from "@shalejs/fixes";
import { afterAll, expect, it, onTestFinished, vi } from "vitest";
import { play, start } from "./fixtures/server.ts";

vi.setConfig({ testTimeout: 60_000 });
const folder = mkdtempSync(join(tmpdir(), "shale-push-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** A runtime that never gets to poll. It gives a way to wait for the percentages that it has. */
async function runtimeOn({ url }) {
  const runtime = createFixRuntime({ source: url, refreshMs: 3_600_000, cacheTtlMs: 7_200_000 });
  onTestFinished(() => runtime.close());
  await runtime.start();
  const percentages = () => runtime.list().map(({ trafficPercentage }) => trafficPercentage);
  return (wanted) => vi.waitFor(() => expect(percentages()).toEqual(wanted), 20_000);
}

it("pushes an approval, a new stage and a rollback to every runtime", async () => {
  const server = await start();
  const runtimes = [await runtimeOn(server), await runtimeOn(server)];
  const allHave = (wanted) => Promise.all(runtimes.map((has) => has(wanted)));
  await server.deploy();
  await allHave([5]);
  await play(server, 400, 0.2, 0);
  await allHave([25]);
  await play(server, 400, 0.1, 0.9);
  await allHave([]);
});

it("tells the runtimes of another server, even with no fan-out", async () => {
  const store = `sqlite:${join(folder, "alone.db")}`;
  const [a, b] = [await start({ store }), await start({ store })];
  const has = await runtimeOn(b);
  await a.deploy();
  await has([5]);
  await a.ok("DELETE", "/v1/deployments/again");
  await has([]);
});

it("passes on what the fan-out says, without reading the database", async () => {
  const bus = new EventEmitter();
  const fanOut = {
    publish: (text) => bus.emit("news", text),
    subscribe: (listener) => bus.on("news", listener) && (() => bus.off("news", listener)),
  };
  // The two share no database, so only the fan-out can carry this.
  const [a, b] = [await start({ fanOut }), await start({ fanOut })];
  const { body } = await fetch(`${b.url}/v1/fixes/events`);
  await a.deploy();
  let text = "";
  for await (const chunk of body.pipeThrough(new TextDecoderStream())) {
    text += chunk;
    if (text.includes("data:")) break;
  }
  expect(text).toContain('data: "changed"');
});
