// Debian has no pgvector. PGlite is Postgres itself, as WebAssembly, and has the real extension.
import { createRequire } from "node:module";
import { storeContract } from "@shalejs/testing";
import fc from "fast-check";
import { afterAll, describe, expect, it } from "vitest";
import { npmPackages } from "../../../../scripts/machine/index.ts";
import { opened } from "../fixtures/files.ts";
import { memoryStore, openStore } from "../index.ts";

const folder = await npmPackages("pglite", [
  "@electric-sql/pglite@0.6.3",
  "@electric-sql/pglite-pgvector@0.1.3",
  "@electric-sql/pglite-socket@0.3.4",
]);
const load = createRequire(`${folder}/`);
const { vector } = load("@electric-sql/pglite-pgvector");
const database = await load("@electric-sql/pglite").PGlite.create({ extensions: { vector } });
const { PGLiteSocketServer } = load("@electric-sql/pglite-socket");
const server = new PGLiteSocketServer({
  db: database,
  host: "127.0.0.1",
  port: 0,
  maxConnections: 9,
});
await server.start();
afterAll(() => server.stop().then(() => database.close()));

const url = `postgres://postgres@${server.getServerConn()}/postgres`;
// PGlite has one session.
const ONE = { maxConnections: 1, timeoutMs: 20_000 };
const SCHEMA = `"vector's @home"`;

it("finds the same before pgvector is installed, with it, and after it is dropped", async () => {
  const numbers = fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 64, maxLength: 64 });
  const [query, ...texts] = fc.sample(numbers, { seed: 3, numRuns: 101 }).map(String);
  const embedder = {
    modelId: "spelt",
    doEmbed: async ({ values }) => ({ embeddings: [values[0].split(",").map(Number)] }),
  };
  const options = { ...ONE, embedder };
  const [memory, exact] = [memoryStore({ embedder }), await opened(url, options)];
  for (const store of [memory, exact]) {
    for (const [key, searchText] of texts.entries())
      await store.put("n", `${key}`, 0, { searchText });
  }
  const expected = (await memory.search("n", query)).map(({ key, score }) => ({
    key,
    score: expect.closeTo(score, 5),
  }));
  expect(await exact.search("n", query)).toMatchObject(expected);

  await database.exec(`CREATE SCHEMA ${SCHEMA}; CREATE EXTENSION vector SCHEMA ${SCHEMA}`);
  const accelerated = await opened(url, options);
  expect(await accelerated.search("n", query)).toMatchObject(expected);

  await database.exec(`DROP SCHEMA ${SCHEMA} CASCADE`);
  // Its failure shows that this store was using the extension.
  await expect(accelerated.search("n", query)).rejects.toThrow("vector's @home");
  expect(await (await opened(url, options)).search("n", query)).toMatchObject(expected);
});

describe("the contract, with pgvector", () => {
  const suite = storeContract(async (options) => {
    await database.exec("CREATE EXTENSION IF NOT EXISTS vector");
    return openStore(url, { ...options, ...ONE });
  });
  for (const { name, run } of suite) it(name, run);
});
