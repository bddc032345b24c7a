import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { expect, it } from "vitest";
import { run } from "../../../scripts/machine/index.ts";
import { failureOf, temporaryPath } from "./fixtures/files.ts";
import { openStore } from "./index.ts";

it("gives a new memory store each time", async () => {
  await (await openStore("memory:")).put("n", "k", 1);
  expect(await (await openStore("MEMORY://")).get("n", "k")).toBeUndefined();
});

it.each([
  [undefined, "memory:, sqlite:PATH or postgres://…."],
  ["./shale.db", "memory:, sqlite:PATH or postgres://…."],
  ["mysql://me:hunter2@127.0.0.1/db", "not mysql:…"],
  ["memory:name", "has no name"],
  ["sqlite:", "needs a file"],
  ["sqlite::memory:", 'use "memory:"'],
  ["postgres:hunter2", "malformed"],
  ["postgres://me:hunter2@127.0.0.1:port/db", "malformed"],
  ["postgres://127.0.0.1:1/hunter2@127.0.0.1/db", "percent-encoded"],
  ["postgres://127.0.0.1:1#hunter2@127.0.0.1/db", "percent-encoded"],
])("refuses the URL %s, and repeats no password", async (url, words) => {
  const error = await failureOf(openStore(url));
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toContain(words);
  expect(inspect(error)).not.toContain("hunter2");
});

it("refuses an option that it does not know", async () => {
  await expect(openStore("memory:", { timeout: 5 })).rejects.toThrow('no option "timeout"');
  await expect(openStore("memory:", { embedder: "gpt" })).rejects.toThrow("an embedding model");
});

it("loads no driver until needed, names a missing peer, and turns off its telemetry", async () => {
  const here = (path) => fileURLToPath(new URL(path, import.meta.url));
  const project = temporaryPath("project");
  mkdirSync(join(project, "node_modules/@shalejs"), { recursive: true });
  symlinkSync(here("../../core"), join(project, "node_modules/@shalejs/core"), "junction");
  for (const name of ["dist", "package.json"]) {
    cpSync(here(`../${name}`), join(project, name), { recursive: true });
  }
  const program = `
    import { localEmbedder, openStore } from "./dist/index.js";
    const store = await openStore("memory:", { embedder: localEmbedder() });
    console.log(await store.put("n", "k", 1, { ttlMs: 1e9 }));
    await store.search("n", "tides").catch((error) => console.log(error.message));
    console.log(process.env.ORT_DISABLE_TELEMETRY);
    await openStore("postgres://127.0.0.1:1/db").catch((error) => console.log(error.message));`;
  const options = { cwd: project, env: { NODE_PATH: "", ORT_DISABLE_TELEMETRY: undefined } };
  const printed = await run(process.execPath, ["--input-type=module", "-e", program], options);
  expect(printed.split("\n")).toEqual([
    "1",
    expect.stringContaining("Run `npm install @huggingface/transformers`."),
    "1",
    "A postgres:// store needs the package pg. Run `npm install pg`.",
  ]);
});
