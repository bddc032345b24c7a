import { deepEqual, equal } from "node:assert/strict";
import type { PageOptions, Store } from "@shalejs/core";
import {
  EXACT_VALUES,
  eventually,
  failsAs,
  HOUR_MS,
  keysOf,
  onlyWinner,
  type StoreChecks,
} from "./harness.ts";

/** A page of the log "k" in short, such as "1a 2b". */
async function page(store: Store, space: string, options?: PageOptions<number>): Promise<string> {
  const records = await store.read(space, "k", options);
  return records.map(({ position, value }) => `${position}${value}`).join(" ");
}

export const logChecks: StoreChecks = {
  async "numbers a log's records from 1, and pages in both directions"(store, space) {
    equal(await page(store, space), "");
    equal(await store.append(space, "k", ["a"]), 1);
    equal(await store.append(space, "k", ["b", "c", "d"]), 4);
    equal(await page(store, space, { limit: Infinity }), "1a 2b 3c 4d");
    equal(await page(store, space, { after: 1, limit: 2 }), "2b 3c");
    equal(await page(store, space, { after: 4 }), "");
    equal(await page(store, space, { reverse: true, limit: 2 }), "4d 3c");
    equal(await page(store, space, { reverse: true, after: 4, limit: Infinity }), "3c 2b 1a");
    equal(await page(store, space, { reverse: true, after: 99, limit: 1 }), "4d");
    equal(await page(store, space, { reverse: true, after: 0 }), "");
  },

  async "gives every kind of record back exactly"(store, space) {
    await store.append(space, "k", EXACT_VALUES);
    const values = (await store.read(space, "k")).map(({ value }) => value);
    deepEqual(values, EXACT_VALUES);
  },

  async "gives 1,000 records to a page by default"(store, space) {
    const values = Array.from({ length: 1001 }, (_, index) => index);
    await store.append(space, "k", values);
    const records = values.map((value) => ({ position: value + 1, value }));
    deepEqual(await store.read(space, "k"), records.slice(0, 1000));
  },

  async "appends all of the values or none"(store, space) {
    await store.append(space, "k", ["a"]);
    await failsAs("invalid_input", store.append(space, "k", ["b", { run() {} }]), "[1].run");
    equal(await page(store, space), "1a");
  },

  async "makes no log of no values"(store, space) {
    equal(await store.append(space, "k", []), 0);
    deepEqual(await store.listLogs(space), []);
    await store.append(space, "k", ["a"]);
    equal(await store.append(space, "k", [], { ifLast: 1 }), 1);
    await failsAs("conflict", store.append(space, "k", [], { ifLast: 0 }));
  },

  async "appends and deletes only if the last position is as given"(store, space) {
    await failsAs("conflict", store.append(space, "k", ["x"], { ifLast: 1 }));
    await failsAs("conflict", store.deleteLog(space, "k", { ifLast: 1 }));
    await store.append(space, "k", ["a", "b"], { ifLast: 0 });
    for (const ifLast of [0, 1, 3]) {
      await failsAs("conflict", store.append(space, "k", ["x"], { ifLast }));
      await failsAs("conflict", store.deleteLog(space, "k", { ifLast }));
    }
    equal(await page(store, space), "1a 2b");
    equal(await store.deleteLog(space, "k", { ifLast: 2 }), true);
    equal(await store.deleteLog(space, "k"), false);
    await store.append(space, "k", ["c"], { ifLast: 0 });
    equal(await page(store, space), "1c");
  },

  async "lets one of several simultaneous conditional appends win"(store, space) {
    const first = await onlyWinner((n) => store.append(space, "k", [`:${n}`], { ifLast: 0 }));
    const second = await onlyWinner((n) => store.append(space, "k", [`:${n}`], { ifLast: 1 }));
    equal(await page(store, space), `1:${first} 2:${second}`);
  },

  async "keeps each of several simultaneous appends whole"(store, space) {
    const append = (_: unknown, index: number) => store.append(space, "k", [index, index]);
    const lasts = await Promise.all(Array.from({ length: 10 }, append));
    const expected = Array.from({ length: 20 }, (_, index) => ({
      position: index + 1,
      value: lasts.indexOf(index + 2 - (index % 2)),
    }));
    deepEqual(await store.read(space, "k"), expected);
  },

  async "trims a log without moving its positions"(store, space) {
    await store.trim(space, "k", 5);
    await store.append(space, "k", ["a", "b", "c", "d"]);
    await store.trim(space, "k", 2);
    await store.trim(space, "k", 1);
    equal(await page(store, space, { limit: 1 }), "3c");
    equal(await page(store, space, { reverse: true }), "4d 3c");
    await store.trim(space, "k", 99);
    equal(await page(store, space), "");
    equal((await store.listLogs(space))[0]?.last, 4);
    await store.append(space, "k", ["e"], { ifLast: 4 });
    equal(await page(store, space), "5e");
  },

  async "keeps logs apart from entries and from other namespaces"(store, space) {
    await store.put(space, "k", "entry");
    await store.append(space, "k", ["a"]);
    await store.append([space, "other"], "k", ["b"]);
    await store.deleteLog([space, "other"], "k");
    await store.delete(space, "k");
    equal(await page(store, space), "1a");
    deepEqual(await store.list(space), []);
    deepEqual(await store.listLogs([space, "other"]), []);
  },

  async "expires a whole log, by its latest append"(store, space) {
    await store.append(space, "long", ["a"], { ttlMs: HOUR_MS });
    await store.append(space, "k", ["a"], { ttlMs: HOUR_MS });
    await store.append(space, "k", ["b"], { ttlMs: 1 });
    await eventually(async () => (await page(store, space)) === "");
    deepEqual(await keysOf(store.listLogs(space)), ["long"]);
    await failsAs("conflict", store.append(space, "k", ["x"], { ifLast: 2 }));
    equal(await store.deleteLog(space, "k"), false);
    await store.append(space, "k", ["c"], { ifLast: 0 });
    equal(await page(store, space), "1c");
  },
};
