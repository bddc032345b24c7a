import { fork } from "node:child_process";
import { on, once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { memoryStore, openStore } from "@shalejs/store";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { postgres } from "../../../scripts/machine/index.ts";
import { finish, forking } from "./fixtures/forking.ts";
import { Work } from "./fixtures/states.ts";
import { graph } from "./index.ts";

const folder = mkdtempSync(join(tmpdir(), "shale-graph-"));
const urls = { SQLite: `sqlite:${join(folder, "runs.db")}` };
let server;
beforeAll(async () => {
  server = await postgres();
  urls.Postgres = server.url;
}, 600_000);
afterAll(async () => {
  await server?.stop();
  rmSync(folder, { recursive: true });
});

function start(program, settings) {
  const path = new URL(`fixtures/${program}.ts`, import.meta.url);
  const child = fork(path, [JSON.stringify(settings)], { execArgv: ["--import", "tsx"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  const messages = on(child, "message");
  return { child, ended: once(child, "exit"), next: async () => (await messages.next()).value[0] };
}

describe.each(["SQLite", "Postgres"])("on %s", (kind) => {
  async function opened() {
    const store = await openStore(urls[kind]);
    onTestFinished(() => store.close());
    return store;
  }

  it.each(["before", "after"])(
    "ends every run in the state of an unbroken one, when its process is killed %s a write",
    async (when) => {
      const unbroken = await forking(memoryStore(), (_key, name) => name).run({});
      const store = await opened();
      let kills = 0;
      for (let killed = true; killed; kills++) {
        const runId = `${when}-${kills}`;
        const ledger = join(folder, `${kind}-${runId}`);
        const [code, signal] = await start("doomed", {
          url: urls[kind],
          runId,
          nth: kills + 1,
          when,
          ledger,
        }).ended;
        killed = signal === "SIGKILL";
        expect(killed || code === 0).toBe(true);

        const effects = readFileSync(ledger, { encoding: "utf8", flag: "a+" })
          .split("\n")
          .slice(0, -1);
        const perform = (key, name) => effects.push(`${key} ${name}`) && name;
        const resumed = await finish(forking(store, perform), runId);
        expect(resumed.state).toEqual(unbroken.state);
        expect(resumed.path.toSorted()).toEqual(unbroken.path.toSorted());
        // An effect that was done again had the key of its first time.
        expect(new Set(effects).size).toBe(4);
      }
      expect(kills).toBeGreaterThan(10);
    },
    300_000,
  );

  async function paused(runId) {
    const ask = async (_state, { pause }) => ({ text: await pause() });
    const built = graph("asking", Work)
      .node("ask", ask)
      .entry("ask")
      .build({ store: await opened() });
    await built.run({}, { runId });
    return built;
  }

  it("lets one of two processes that resume at once win", async () => {
    const built = await paused("race");
    const rivals = ["a", "b"].map((answer) =>
      start("answering", { url: urls[kind], runId: "race", answer }),
    );
    await Promise.all(rivals.map(({ next }) => next()));
    for (const { child } of rivals) child.send("go");

    const said = await Promise.all(rivals.map(({ next }) => next()));
    expect(said.toSorted()).toEqual(["answered", "conflict"]);
    const winner = said.indexOf("answered");
    expect(await rivals[winner].next()).toBe("done");
    expect((await built.runs.read("race")).state.text).toBe("ab"[winner]);
  });

  it.each(["killed", "forced"])("leaves a run to a live process, until that is %s", async (how) => {
    const built = await paused(how);
    const holder = start("answering", { url: urls[kind], runId: how, answer: "hold" });
    await holder.next();
    holder.child.send("go");
    await holder.next();
    await expect(built.resume(how)).rejects.toThrow("is being run by another process");
    await expect(built.runs.delete(how)).rejects.toThrow("is being run by another process");

    if (how === "killed") await Promise.all([holder.ended, holder.child.kill("SIGKILL")]);
    expect((await built.resume(how, { force: how === "forced" })).state.text).toBe("hold");
  });
});
