import { openStore } from "@shalejs/store";
import { expect, it } from "vitest";
import type { Copy } from "../samples.ts";
import { MILLENNIUM_MS } from "../writers/lasting.ts";
import { embedder, ODD_KEYS } from "../writers/store.ts";
import { VALUES } from "../writers/values.ts";

export function checkStore(copy: Copy): void {
  it("has its entries, with exact values, keys and expiry", async () => {
    await using store = await openStore(await copy());

    expect((await store.get("values", "all"))?.value).toStrictEqual(VALUES);
    const odd = await store.list(["users", "a/b", "🌊"]);
    expect(odd.map(({ key, value }) => [key, value])).toEqual(ODD_KEYS.map((key) => [key, key]));
    for (const key of ODD_KEYS) expect(await store.get(["users", "a/b", "🌊"], key)).toBeDefined();
    const [rent, ...others] = await store.list("tasks", { filter: { priority: { gte: 2 } } });
    expect([rent?.key, others]).toEqual(["rent", []]);
    expect(Number(rent?.expiresAt) - Number(rent?.updatedAt)).toBe(MILLENNIUM_MS);
  });

  it("goes on with its versions", async () => {
    await using store = await openStore(await copy());
    const [last] = await store.read<number>("kept", "last version");
    const ifVersion = (await store.get("tasks", "plants"))?.version;

    expect(await store.put("tasks", "deleted", 1, { ifVersion: 0 })).toBeGreaterThan(
      Number(last?.value),
    );
    await store.put("tasks", "plants", "watered", { ifVersion });
    await expect(store.put("tasks", "plants", "again", { ifVersion })).rejects.toMatchObject({
      code: "conflict",
    });
  });

  it("goes on with its logs, trimmed ones too", async () => {
    await using store = await openStore(await copy());

    expect(await store.append("orders", "o1", ["sent"], { ifLast: 3 })).toBe(4);
    expect(await store.append("orders", "o3", ["placed"])).toBe(1);
    expect(await store.read("orders", "o1")).toEqual([
      { position: 2, value: "paid" },
      { position: 3, value: VALUES },
      { position: 4, value: "sent" },
    ]);
    expect(await store.read("orders", "o2")).toEqual([]);
    expect((await store.listLogs("orders")).map(({ last }) => last)).toEqual([4, 1, 1]);
  });

  it("searches old vectors and new together", async () => {
    await using store = await openStore(await copy(), { embedder });
    await store.put("words", "oak", "oak", { searchText: "oak" });

    expect(await store.search("words", "papaya")).toMatchObject([
      { key: "banana", score: expect.closeTo(1) },
      { key: "oak", score: expect.closeTo(Math.SQRT1_2) },
      { key: "geese", score: expect.closeTo(0) },
    ]);
  });
}
