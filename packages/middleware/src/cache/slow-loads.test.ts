import { message } from "@shalejs/core";
import { describe, expect, it } from "vitest";
import { advance, useFakeClock } from "../fixtures/fake-clock.ts";
import { slowCacheBackend } from "../fixtures/reply-backends.ts";
import { behind } from "../fixtures/shared-load.ts";
import { timeout } from "../timeout.ts";
import { cache } from "./cache.ts";

describe.each([
  ["in memory", () => undefined],
  ["on a backend that answers later", slowCacheBackend],
])("a load that outlasts joinWindowMs, %s", (_name, backend) => {
  useFakeClock();

  async function twoLoads() {
    const layer = cache({ joinWindowMs: 100, backend: backend() });
    const calls = behind(layer);
    const older = await calls.start();
    await advance(100);
    return { layer, older, newer: await calls.start(), ...calls };
  }

  it("loses its key, though its callers overlap", async () => {
    const { leaf, start, ask } = behind(timeout({ ms: 30_000 }), cache({ backend: backend() }));
    for (let count = 0; count < 3; count++) {
      await start();
      await advance(20_000);
    }
    expect(leaf.calls).toHaveLength(1);
    expect((await ask("hi", "answer")).content).toBe("answer");
    await advance(10_000);
    expect(leaf.calls[0].call.cancelReason.code).toBe("timeout");
    expect((await ask("hi", "another")).content).toBe("answer");
  });

  it("is still stored if it answers first", async () => {
    const { older, newer, ask } = await twoLoads();
    older.reached.reply("older");
    await advance();
    expect([older.content, (await ask("hi", "third")).content]).toEqual(["older", "older"]);
    newer.reached.reply("newer");
    await advance();
    expect(newer.content).toBe("newer");
  });

  it("is still stored if the later load is given up", async () => {
    const { older, newer, ask } = await twoLoads();
    await newer.leave();
    older.reached.reply("older");
    await advance();
    expect((await ask("hi", "third")).content).toBe("older");
  });

  it("does not overwrite the reply of a later load", async () => {
    const { older, newer, ask } = await twoLoads();
    newer.reached.reply("newer");
    await advance();
    older.reached.reply("older");
    await advance();
    expect([older.content, (await ask("hi", "third")).content]).toEqual(["older", "newer"]);
  });

  it("leaves the key to the later load when it is cancelled", async () => {
    const { older, newer, start } = await twoLoads();
    await older.leave();
    const joiner = await start();
    newer.reached.reply("newer");
    await advance();
    expect(joiner.content).toBe("newer");
  });

  it("is not stored once its key is invalidated", async () => {
    const { layer, older, start } = await twoLoads();
    await layer.invalidate(message("hi"));
    const fresh = await start();
    older.reached.reply("older");
    await fresh.leave();
    expect((await start()).reached).toBeDefined();
  });
});
