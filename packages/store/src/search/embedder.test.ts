import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import { expect, it, onTestFinished, vi } from "vitest";
import { modelOf } from "../fixtures/sql-cases.ts";
import { memoryStore } from "../index.ts";

it("takes an embedding model of the AI SDK as it is", async () => {
  const server = createServer(async (request, response) => {
    const { input } = await json(request);
    const data = input.map((text) => ({ embedding: text.includes("sea") ? [1, 0.1] : [0.1, 1] }));
    response.setHeader("content-type", "application/json").end(JSON.stringify({ data }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const baseURL = `http://127.0.0.1:${server.address().port}`;
  const embedder = createOpenAICompatible({ name: "local", baseURL }).embeddingModel("small");

  const store = memoryStore({ embedder });
  await store.put("n", "hills", 0, { searchText: "high hills" });
  await store.put("n", "tides", 0, { searchText: "the sea rises" });
  expect(await store.search("n", "sea")).toMatchObject([{ key: "tides" }, { key: "hills" }]);
});

it("loads the embedder on first use, once, and again after a failure", async () => {
  const embedder = vi.fn(async () => modelOf("m", [1])).mockRejectedValueOnce(new Error("Down."));
  const store = memoryStore({ embedder });
  await store.put("n", "plain", 0);
  expect(embedder).not.toHaveBeenCalled();
  await expect(store.search("n", "x")).rejects.toThrow("Down.");
  await Promise.all([store.put("n", "k", 0, { searchText: "x" }), store.search("n", "x")]);
  expect(embedder).toHaveBeenCalledTimes(2);
});

it("says so when the function gives no embedder", async () => {
  const store = memoryStore({ embedder: () => ({}) });
  await expect(store.search("n", "x")).rejects.toThrow("must have a modelId and a doEmbed");
});

it.each([[undefined], [[]], [[0, 0]], [[1, Number.NaN]], [[Infinity]], [Array(16_001).fill(1)]])(
  "writes nothing when the vector is unusable (%#)",
  async (vector) => {
    const store = memoryStore({ embedder: modelOf("m", vector) });
    const put = store.put("n", "k", 0, { searchText: "x" });
    await expect(put).rejects.toMatchObject({ code: "invalid_output" });
    expect(await store.list("n")).toEqual([]);
  },
);

it("refuses to search once the embedder has changed its dimension", async () => {
  const vector = [1, 0];
  const store = memoryStore({ embedder: modelOf("m", vector) });
  await store.put("n", "k", 0, { searchText: "x" });
  vector.push(0);
  await expect(store.search("n", "x")).rejects.toThrow(/2 dimensions.*3 dimensions/);
});
