import { storeContract } from "@shalejs/testing";
import { afterEach, describe, expect, it, vi } from "vitest";
import { memoryStore } from "../index.ts";

afterEach(() => vi.useRealTimers());

describe("the contract", () => {
  for (const { name, run } of storeContract(memoryStore)) it(name, run);
});

describe("the contract catches a store that", () => {
  const faults = [
    ["ignores ifLast", "lets one of several simultaneous conditional", "append", 3],
    ["ignores ifVersion", "writes and deletes only if", "put", 3],
    ["ignores filters", "filters by equality", "list", 1],
  ];

  it.each(faults)("%s", async (_fault, caseName, method, argumentsKept) => {
    const suite = storeContract((options) => {
      const store = memoryStore(options);
      const sound = store[method].bind(store);
      return Object.assign(store, {
        [method]: (...args) => sound(...args.slice(0, argumentsKept)),
      });
    });
    const check = suite.find(({ name }) => name.startsWith(caseName));
    await expect(check.run()).rejects.toMatchObject({ name: "AssertionError" });
  });
});

describe("its bound", () => {
  const large = "x".repeat(3000);
  const full = { code: "too_large", message: expect.stringContaining("maxBytes") };

  it("refuses a write past it, and drops nothing", async () => {
    const store = memoryStore({ maxBytes: 10_000 });
    await store.put("n", "a", large);
    await expect(store.put("n", "b", large)).rejects.toMatchObject(full);
    await expect(store.put("n", "a", large + large)).rejects.toMatchObject(full);
    await expect(store.append("n", "a", [1, large])).rejects.toMatchObject(full);
    expect(await store.list("n")).toMatchObject([{ key: "a", value: large }]);
    expect(await store.listLogs("n")).toEqual([]);
  });

  it("gets back the room of what is replaced, deleted, trimmed or expired", async () => {
    vi.useFakeTimers();
    const store = memoryStore({ maxBytes: 10_000 });
    for (let round = 0; round < 50; round++) {
      await store.put("n", "a", large);
      await store.put("n", "a", large);
      await store.delete("n", "a");
      await store.trim("n", "a", await store.append("n", "a", [large]));
      await store.append("n", "a", [large]);
      await store.deleteLog("n", "a");
      await store.put(`${round}`, "a", large, { ttlMs: 10 });
      vi.advanceTimersByTime(10);
      await store.append(`${round}`, "a", [large], { ttlMs: 10 });
      await expect(store.put("n", "b", large)).rejects.toMatchObject(full);
      vi.advanceTimersByTime(10);
    }
    expect(vi.getTimerCount()).toBe(0);
  });
});

it("frees what has expired as it is written to, long before it is full", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const store = memoryStore();
  const heapBytes = () => {
    gc();
    return process.memoryUsage().heapUsed;
  };
  const before = heapBytes();
  for (let index = 0; index < 400; index++) {
    await store.put(`${index}`, "k", "x".repeat(100_000), { ttlMs: 10 });
    vi.advanceTimersByTime(1);
  }
  expect(heapBytes() - before).toBeLessThan(10e6);
  expect(await store.list("399")).toHaveLength(1);
});

it("keeps for ever a log whose latest append had no ttlMs", async () => {
  vi.useFakeTimers();
  const store = memoryStore();
  await store.append("n", "k", [1], { ttlMs: 10 });
  await store.append("n", "k", []);
  await store.put("n", "k", 1, { ttlMs: Infinity });
  vi.advanceTimersByTime(1e9);
  expect(await store.append("n", "k", [2])).toBe(2);
  expect(await store.get("n", "k")).toMatchObject({ expiresAt: undefined });
});
