import { dirname, join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { npmPackages, postgres } from "../../../../scripts/machine/index.ts";
import { opened, temporaryPath } from "../fixtures/files.ts";
import { localEmbedder, memoryStore } from "../index.ts";

const folder = await npmPackages("transformers", ["@huggingface/transformers@4.3.2"]);
const embedder = localEmbedder({ cacheDir: join(folder, "models") });
const server = await postgres();
afterAll(() => server.stop());

const NOTES = {
  car: "The engine will not start on cold mornings.",
  diet: "She never eats meat or fish.",
  money: "His invoice is three weeks overdue.",
  odd: `\0 \ud800 ${"A very long note about gardens. ".repeat(2000)}`,
  tides: "The moon pulls the oceans up twice a day.",
};
const QUESTIONS = {
  car: "vehicle trouble in winter",
  diet: "vegetarian food",
  money: "unpaid bill",
  tides: "why sea level rises and falls",
};

it("finds notes by meaning with all-MiniLM-L6-v2, alike in every store", async () => {
  const scores = [];
  for (const url of ["memory:", `sqlite:${temporaryPath()}`, server.url]) {
    const store = await opened(url, { embedder });
    for (const [key, searchText] of Object.entries(NOTES)) {
      await store.put("notes", key, searchText, { searchText });
    }
    for (const [index, [key, question]] of Object.entries(QUESTIONS).entries()) {
      const [best] = await store.search("notes", question, { limit: 1 });
      expect(best).toMatchObject({ key, value: NOTES[key] });
      scores[index] ??= best.score;
      expect(best.score).toBeCloseTo(scores[index], 4);
    }
  }
}, 600_000);

it("names a model that does not load", async () => {
  const model = dirname(temporaryPath());
  const store = memoryStore({ embedder: localEmbedder({ model }) });
  await expect(store.search("notes", "tides")).rejects.toThrow(`"${model}" did not load`);
});
