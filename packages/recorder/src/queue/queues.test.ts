import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openStore } from "@shalejs/store";
import { queueContract } from "@shalejs/testing";
import { afterAll, describe, expect, it } from "vitest";
import { memoryQueue, storeQueue } from "../index.ts";

const folder = await mkdtemp(join(tmpdir(), "shale-queue-"));
const store = await openStore(`sqlite:${join(folder, "queue.db")}`);
afterAll(() => store.close().then(() => rm(folder, { recursive: true })));

describe("memoryQueue", () => {
  for (const { name, run } of queueContract(({ maxItems }) => memoryQueue({ maxItems }))) {
    it(name, run);
  }

  it("is bounded by length, and forgets the note that has gone unused longest", async () => {
    const queue = memoryQueue({ maxChars: 6, maxNotes: 2 });
    expect(await queue.push(["aaa", "bbb", "c"])).toBe(2);
    await queue.remove(await queue.peek(1, 100));
    expect(await queue.push(["c"])).toBe(1);

    await queue.note(new Map(Object.entries({ a: "1", b: "2" })));
    await queue.recall(["a"]);
    await queue.note(new Map([["c", "3"]]));
    expect(await queue.recall(["a", "b", "c"])).toEqual(["1", undefined, "3"]);
  });
});

describe("storeQueue", () => {
  const cases = queueContract((options) => storeQueue(store, options), { durable: true });
  for (const { name, run } of cases) it(name, run);

  it("leaves a queue of a later format alone", async () => {
    await store.put(["shale.queue", "later"], "format", 2);
    await expect(storeQueue(store, { name: "later" }).push(["a"])).rejects.toThrow(
      /has format 2, and this release reads format 1/,
    );
  });

  it("says so when the store was not awaited", () => {
    expect(() => storeQueue(Promise.resolve(store) as never)).toThrow(/await openStore/);
  });
});
