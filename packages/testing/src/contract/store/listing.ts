import { deepEqual } from "node:assert/strict";
import type { ListOptions, StoreFilter } from "@shalejs/core";
import { AWKWARD_TEXTS, keysOf, type StoreChecks } from "./harness.ts";

export const listingChecks: StoreChecks = {
  async "takes any text as a key, and lists by code point"(store, space) {
    for (const key of AWKWARD_TEXTS.toReversed()) {
      await store.put(space, key, { key }, { ifVersion: 0 });
      await store.append(space, key, [key], { ifLast: 0 });
    }
    deepEqual(await keysOf(store.list(space)), AWKWARD_TEXTS);
    deepEqual(await keysOf(store.listLogs(space)), AWKWARD_TEXTS);
    for (const [index, key] of AWKWARD_TEXTS.entries()) {
      const later = AWKWARD_TEXTS.slice(index + 1, index + 3);
      deepEqual(await keysOf(store.list(space, { after: key, limit: 2 })), later);
      const earlier = AWKWARD_TEXTS.slice(0, index).reverse();
      deepEqual(await keysOf(store.listLogs(space, { after: key, reverse: true })), earlier);
      const starting = AWKWARD_TEXTS.filter((other) =>
        [...key].every((point, at) => [...other][at] === point),
      );
      deepEqual(await keysOf(store.list(space, { prefix: key })), starting);
      deepEqual(await keysOf(store.list(space, { filter: { key } })), [key]);
    }
  },

  async "pages within a prefix, in both directions"(store, space) {
    for (const key of ["a", "b", "b1", "b2", "c"]) await store.put(space, key, 0);
    const page = async (options: ListOptions) =>
      (await keysOf(store.list(space, { prefix: "b", ...options }))).join();
    deepEqual(await page({ after: "" }), "b,b1,b2");
    deepEqual(await page({ after: "b", limit: 1 }), "b1");
    deepEqual(await page({ after: "z" }), "");
    deepEqual(await page({ reverse: true, after: "z", limit: 2 }), "b2,b1");
    deepEqual(await page({ reverse: true, after: "b15" }), "b1,b");
    deepEqual(await page({ reverse: true, after: "a" }), "");
    await store.delete(space, "b1");
    await store.put(space, "b0", 0);
    deepEqual(await page({ limit: Infinity }), "b,b0,b2");
  },

  async "filters by equality, set and range, and never across types"(store, space) {
    const values = {
      bigint: { n: 1n },
      date: { n: new Date(0) },
      deep: { n: 3, in: { list: ["x"] } },
      dotted: { "in.list.0": "y" },
      empty: {},
      null: { n: null },
      one: { n: 1, tag: "a" },
      scalar: "n",
      text: { n: "1" },
      true: { n: true },
      two: { n: 2, tag: "a" },
    };
    for (const [key, value] of Object.entries(values)) await store.put(space, key, value);
    const expected: [StoreFilter, string[]][] = [
      [{}, Object.keys(values)],
      [{ n: 1 }, ["one"]],
      [{ n: "1" }, ["text"]],
      [{ n: true }, ["true"]],
      [{ n: null }, ["null"]],
      [{ n: new Date(0).toISOString() }, []],
      [{ n: { in: [2, "1", null] } }, ["null", "text", "two"]],
      [{ n: { in: [] } }, []],
      [{ n: { gte: 0 } }, ["deep", "one", "two"]],
      [{ n: { gt: 1, lte: 3 } }, ["deep", "two"]],
      [{ n: { gte: 1, lt: 2 } }, ["one"]],
      [{ tag: "a", n: { gt: 1 } }, ["two"]],
      [{ "in.list.0": { in: ["x", "y"] } }, ["deep", "dotted"]],
      [{ length: 1 }, []],
      [{ "constructor.name": { in: ["Object"] } }, []],
    ];
    for (const [filter, keys] of expected) {
      deepEqual([filter, await keysOf(store.list(space, { filter }))], [filter, keys]);
    }
  },

  async "fills a filtered page, however many entries it passes over"(store, space) {
    for (let n = 10; n < 40; n++) await store.put(space, `${n}`, { n });
    const filter = { n: { in: [11, 25, 26, 38] } };
    deepEqual(await keysOf(store.list(space, { filter, limit: 2 })), ["11", "25"]);
    deepEqual(await keysOf(store.list(space, { filter, limit: 3, after: "25" })), ["26", "38"]);
    deepEqual(await keysOf(store.list(space, { filter, limit: 2, reverse: true })), ["38", "26"]);
  },
};
