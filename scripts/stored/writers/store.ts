import { openStore } from "@shalejs/store";
import { MILLENNIUM_MS } from "./lasting.ts";
import { VALUES } from "./values.ts";

/** Counts three vowels. */
export const embedder = {
  modelId: "vowels",
  doEmbed: async ({ values }: { values: string[] }) => ({
    embeddings: values.map((text) => [..."aeo"].map((vowel) => text.split(vowel).length - 1)),
  }),
};

export const ODD_KEYS = ["a\u0000b", "é", "\ud800", "🌊"];

export async function writeStore(url: string): Promise<void> {
  await using store = await openStore(url, { embedder });
  await store.put("values", "all", VALUES);
  for (const key of ODD_KEYS) await store.put(["users", "a/b", "🌊"], key, key);
  await store.put("tasks", "rent", { priority: 3 }, { ttlMs: MILLENNIUM_MS });
  await store.put("tasks", "plants", { priority: 1 });
  for (const word of ["banana", "geese"])
    await store.put("words", word, word, { searchText: word });
  const last = await store.put("tasks", "deleted", 0);
  // With the entry gone, only the store's counter knows that this version was given out.
  await store.delete("tasks", "deleted");
  await store.append("kept", "last version", [last]);

  await store.append("orders", "o1", ["placed", "paid", VALUES]);
  await store.trim("orders", "o1", 1);
  await store.append("orders", "o2", ["placed"], { ttlMs: MILLENNIUM_MS });
  await store.trim("orders", "o2", 1);
}
