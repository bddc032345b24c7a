import { chmodSync, cpSync, mkdirSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { expect, it, onTestFinished, vi } from "vitest";
import { run } from "../../../scripts/machine/index.ts";
import { failureOf, filesBeside, temporaryPath } from "./fixtures/files.ts";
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
  [`sqlite:${tmpdir()}/shale-store-none/`, "needs a file"],
  [`sqlite:${tmpdir()}/shale-store-none.db?key=hunter2`, "no parameters"],
  ["sqlite:file:shale.db", "plain path"],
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

it("takes ~ for the home folder, and drops the line end that a settings file leaves", async () => {
  const path = temporaryPath();
  for (const name of ["HOME", "USERPROFILE"]) vi.stubEnv(name, dirname(path));
  onTestFinished(() => void vi.unstubAllEnvs());
  await (await openStore("sqlite:~/shale.db\r\n")).close();
  expect(Object.keys(filesBeside(path))).toEqual(["shale.db"]);
});

it("names a file or folder that it may not write, and leaves nothing beside it", async () => {
  const path = temporaryPath();
  await (await openStore(`sqlite:${path}`)).close();
  const locked = temporaryPath();
  chmodSync(path, 0o444);
  chmodSync(dirname(path), 0o777);
  chmodSync(dirname(locked), 0o555);
  // Root may write anything, so the program gives that up once it has loaded the driver.
  const program = `
    import { openStore } from "@shalejs/store";
    const [warmUp, ...paths] = process.argv.slice(1);
    await (await openStore("sqlite:" + warmUp)).close();
    if (process.getuid() === 0) process.setuid(65534);
    for (const path of paths) await openStore("sqlite:" + path).catch((e) => console.log(e.message));`;
  const args = ["--input-type=module", "-e", program, temporaryPath(), path, locked];
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  expect((await run(process.execPath, args, { cwd })).split("\n")).toEqual([
    expect.stringContaining("may not read and write the file (EACCES)"),
    expect.stringContaining("may not read and write its folder (EACCES)"),
  ]);
  expect(Object.keys(filesBeside(path))).toEqual(["shale.db"]);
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
