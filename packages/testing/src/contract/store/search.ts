import { deepEqual, equal } from "node:assert/strict";
import { eventually, keysOf, type StoreChecks } from "./harness.ts";

/** An embedding model in the shape of the AI SDK's. */
export interface ContractEmbedder {
  readonly modelId: string;
  doEmbed(options: { values: string[] }): Promise<{ embeddings: number[][] }>;
}

/** Reads a text such as "3 4" as the vector that it spells. */
export const SPELT_VECTORS: ContractEmbedder = {
  modelId: "spelt-vectors",
  doEmbed: async ({ values }) => ({
    embeddings: values.map((text) => text.split(" ").map(Number)),
  }),
};

export const searchChecks: StoreChecks = {
  async "finds the nearest first, scored by cosine similarity"(store, space) {
    deepEqual(await store.search(space, "1 0"), []);
    const texts = { across: "0 2", near: "4 3", opposite: "-1 0", same: "9 0" };
    for (const [key, searchText] of Object.entries(texts)) {
      await store.put(space, key, new Set([key]), { searchText });
    }
    const matches = await store.search(space, "2 0");
    deepEqual(
      matches.map(({ key, score }) => `${key} ${Math.round(score * 1000)}`),
      ["same 1000", "near 800", "across 0", "opposite -1000"],
    );
    deepEqual(matches[0], { ...(await store.get(space, "same")), score: matches[0]?.score });
    deepEqual(await keysOf(store.search(space, "0 1", { limit: 2 })), ["across", "near"]);
  },

  async "searches only live entries of the namespace that have a searchText"(store, space) {
    const searchText = "1 0";
    await store.put([space, "other"], "elsewhere", 0, { searchText });
    for (const key of ["deleted", "kept", "replaced"])
      await store.put(space, key, 0, { searchText });
    await store.delete(space, "deleted");
    await store.put(space, "replaced", 0);
    await store.put(space, "expired", 0, { searchText, ttlMs: 1 });
    await eventually(async () => (await store.get(space, "expired")) === undefined);
    deepEqual(await keysOf(store.search(space, searchText)), ["kept"]);
  },

  async "filters before it limits, and breaks a tie by key"(store, space) {
    for (let n = 39; n >= 10; n--) {
      await store.put(space, `${n}`, { n }, { searchText: `9 ${Math.floor(n / 10)}` });
    }
    equal((await store.search(space, "1 0")).length, 10);
    const filter = { n: { in: [11, 12, 29, 30, 39] } };
    const found = await keysOf(store.search(space, "1 0", { filter, limit: 4 }));
    deepEqual(found, ["11", "12", "29", "30"]);
    deepEqual(await keysOf(store.search(space, "1 0", { filter: { n: 35 }, limit: 1 })), ["35"]);
  },
};
