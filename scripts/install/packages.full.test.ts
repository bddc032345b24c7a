// Checks each package's tarball, and installs each one without the others.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { run } from "../machine/index.ts";
import { packages } from "../workspace.mjs";
import { emptyProject, loadBothWays, npm, tarballs, tool } from "./project.ts";

const [workspace, smallest] = [emptyProject(), emptyProject()];

// One project for each package. With nothing hoisted, a package finds only what it declares.
beforeAll(async () => {
  const sources = packages.map(({ name, manifest }) => [manifest.name, `file:${tarballs[name]}`]);
  const settings = { packages: ["*"], overrides: Object.fromEntries(sources), hoist: false };
  writeFileSync(join(workspace, "pnpm-workspace.yaml"), JSON.stringify(settings));
  for (const { name, manifest } of packages) {
    mkdirSync(join(workspace, name));
    const dependencies = { [manifest.name]: manifest.version };
    writeFileSync(join(workspace, name, "package.json"), JSON.stringify({ dependencies }));
  }
  await run("pnpm", ["install", "--prefer-offline", "--ignore-scripts"], { cwd: workspace });
}, 600_000);

it("installs core and middleware with npm, and lru-cache is the only other package", async () => {
  await npm(smallest, "install", tarballs.core, tarballs.middleware);
  const installed = (await npm(smallest, "ls", "--all", "--parseable")).split("\n").slice(1);
  expect(installed.map((path) => path.split("node_modules/").at(-1)).sort()).toEqual([
    "@shalejs/core",
    "@shalejs/middleware",
    "lru-cache",
  ]);
  await loadBothWays(smallest, ["@shalejs/core", "@shalejs/middleware"]);
}, 120_000);

describe.each(packages)("$name", ({ name, manifest, entries }) => {
  it("loads with import and with require, given only its own dependencies", async () => {
    const modules = entries.map(([path]) => manifest.name + path.slice(1));
    await loadBothWays(join(workspace, name), modules);
  });

  it("has its licence and README and no tests, and passes publint and attw", async () => {
    const folder = join(workspace, name, "node_modules", manifest.name);
    const files = readdirSync(folder, { recursive: true });
    expect(files).toEqual(expect.arrayContaining(["LICENSE", "README.md"]));
    expect(files.filter((file) => /^(src|dist).*(\.test|fixtures)/.test(file))).toEqual([]);
    await tool(workspace, "publint", "--strict", tarballs[name]);
    await tool(workspace, "attw", "--profile", "esm-only", tarballs[name]);
  }, 60_000);
});
