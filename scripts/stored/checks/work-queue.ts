import { Redis } from "ioredis";
import { expect, it } from "vitest";
import type { Copy } from "../samples.ts";
import { VALUES } from "../writers/values.ts";
import { callerAt, IDS, workerAt } from "../writers/work-queue.ts";

const ASKED = { content: VALUES, userId: "u1", sessionId: "s1" };

export function checkWorkQueue(copy: Copy): void {
  async function collect(name: string) {
    const url = await copy();
    const redis = new Redis(url);
    const id = await redis.hget(IDS, name).finally(() => redis.disconnect());
    await using _worker = await workerAt(url, "new");
    await using caller = callerAt(url);
    return (await caller.collect(String(id))).content;
  }

  it("runs a call that was waiting, with its encrypted token", async () => {
    expect(await collect("waiting")).toEqual({ ...ASKED, era: "new", idempotencyKey: "third" });
  });

  it("gives a kept reply, and a kept error", async () => {
    expect(await collect("answered")).toEqual({ ...ASKED, era: "old", idempotencyKey: "first" });
    await expect(collect("refused")).rejects.toMatchObject({
      code: "invalid_input",
      message: expect.stringContaining("That is no topic."),
    });
  });
}
