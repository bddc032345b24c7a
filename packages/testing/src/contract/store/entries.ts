import { deepEqual, equal, ok } from "node:assert/strict";
import {
  AWKWARD_TEXTS,
  EXACT_VALUES,
  eventually,
  failsAs,
  HOUR_MS,
  keysOf,
  onlyWinner,
  type StoreChecks,
} from "./harness.ts";

export const entryChecks: StoreChecks = {
  async "puts, gets, replaces and deletes an entry"(store, space) {
    equal(await store.get(space, "k"), undefined);
    await store.put(space, "k", "old");
    const version = await store.put([space], "k", "new");
    const { updatedAt, ...entry } = (await store.get(space, "k")) ?? {};
    deepEqual(entry, { key: "k", value: "new", version, expiresAt: undefined });
    ok(updatedAt instanceof Date && Math.abs(Date.now() - Number(updatedAt)) < HOUR_MS);
    deepEqual([await store.delete(space, "k"), await store.delete(space, "k")], [true, false]);
    equal(await store.get(space, "k"), undefined);
  },

  async "gives every kind of value back exactly"(store, space) {
    for (const value of EXACT_VALUES) {
      await store.put(space, "k", value);
      const entry = await store.get(space, "k");
      ok(entry);
      deepEqual(entry.value, value);
    }
  },

  async "keeps a copy, made at the call, and hands out copies"(store, space) {
    const value = { list: [1] };
    const writes = [store.put(space, "k", value), store.append(space, "k", [value])];
    value.list.push(2);
    await Promise.all(writes);
    for (let round = 0; round < 2; round++) {
      const records = await store.read<typeof value>(space, "k");
      for (const found of [await store.get<typeof value>(space, "k"), records[0]]) {
        deepEqual(found?.value, { list: [1] });
        found?.value.list.push(3);
      }
    }
  },

  async "refuses a value that would not come back, names its path and keeps the old"(store, space) {
    await store.put(space, "k", 1);
    await failsAs("invalid_input", store.put(space, "k", { a: [0, Number.NaN] }), ".a[1]");
    equal((await store.get(space, "k"))?.value, 1);
  },

  async "keeps namespaces apart, whatever their text"(store, space) {
    const tails = [[], ["a", "b"], ["a/b"], ['a","b'], ["", ""], ...AWKWARD_TEXTS.map((t) => [t])];
    for (const tail of tails) await store.put([space, ...tail], "k", tail, { ifVersion: 0 });
    for (const tail of tails) {
      const values = (await store.list([space, ...tail])).map(({ value }) => value);
      deepEqual(values, [tail]);
    }
  },

  async "raises the version with each write, even across a delete"(store, space) {
    const first = await store.put(space, "k", 1);
    const second = await store.put(space, "k", 1);
    await store.delete(space, "k");
    const third = await store.put(space, "k", 1);
    ok(first > 0 && second > first && third > second);
  },

  async "writes and deletes only if the version is as given"(store, space) {
    await failsAs("conflict", store.put(space, "k", "no", { ifVersion: 1 }));
    await failsAs("conflict", store.delete(space, "k", { ifVersion: 1 }));
    equal(await store.delete(space, "k", { ifVersion: 0 }), false);
    const stale = await store.put(space, "k", "first", { ifVersion: 0 });
    const version = await store.put(space, "k", "second", { ifVersion: stale });
    for (const ifVersion of [0, stale, version + 1]) {
      await failsAs("conflict", store.put(space, "k", "no", { ifVersion }));
      await failsAs("conflict", store.delete(space, "k", { ifVersion }));
    }
    equal((await store.get(space, "k"))?.value, "second");
    equal(await store.delete(space, "k", { ifVersion: version }), true);
  },

  async "lets one of several simultaneous puts win"(store, space) {
    let ifVersion = 0;
    for (let round = 0; round < 2; round++) {
      const winner = await onlyWinner((index) => store.put(space, "k", index, { ifVersion }));
      const entry = await store.get(space, "k");
      equal(entry?.value, winner);
      ifVersion = entry.version;
    }
  },

  async "treats an expired entry as one that never was"(store, space) {
    await store.put(space, "long", 1, { ttlMs: HOUR_MS });
    const long = await store.get(space, "long");
    equal(Number(long?.expiresAt) - Number(long?.updatedAt), HOUR_MS);
    await store.put(space, "long", 1);
    equal((await store.get(space, "long"))?.expiresAt, undefined);

    const old = await store.put(space, "short", 1, { ttlMs: 1 });
    await eventually(async () => (await store.get(space, "short")) === undefined);
    deepEqual(await keysOf(store.list(space)), ["long"]);
    await failsAs("conflict", store.put(space, "short", 2, { ifVersion: old }));
    equal(await store.delete(space, "short"), false);
    ok((await store.put(space, "short", 2, { ifVersion: 0 })) > old);
  },

  async "finishes the writes under way when it closes, and then refuses"(store, space) {
    let written = 0;
    const writes = [store.put(space, "k", 1), store.append(space, "k", [1])];
    for (const write of writes) write.then(() => written++, String);
    await store.close();
    equal(written, 2);
    await failsAs("unavailable", store.get(space, "k"));
    await store[Symbol.asyncDispose]();
  },
};
