// Folders outside the checkout, where the tests install Shale as a user would.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { run } from "../machine/index.ts";
import { packages, root } from "../workspace.mjs";

/** It is deleted when the test file ends. */
export function emptyProject(): string {
  const folder = mkdtempSync(join(tmpdir(), "shale-project-"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  afterAll(() => rmSync(folder, { recursive: true }), 120_000);
  return folder;
}

/** What `npm run pack` wrote, by each package's short name. `npm run test:full` packs first. */
export const tarballs: Record<string, string> = Object.fromEntries(
  packages.map(({ name, manifest }) => [
    name,
    join(root, "release", `shalejs-${name}-${manifest.version}.tgz`),
  ]),
);

/** Runs npm without the checkout's tools on the PATH, as in a user's own shell. */
export function npm(cwd: string, ...args: string[]): Promise<string> {
  const PATH = (process.env.PATH ?? "").split(":").filter((part) => !part.startsWith(root));
  const env = { PATH: PATH.join(":"), npm_config_audit: "false", npm_config_fund: "false" };
  return run("npm", args, { cwd, env: { ...env, npm_config_prefer_offline: "true" } });
}

/** Runs one of the checkout's own tools. */
export function tool(cwd: string, name: string, ...args: string[]): Promise<string> {
  return run(join(root, "node_modules/.bin", name), args, { cwd });
}

/** Loads each module with `import` and with `require`, in a new process, and fails if they differ. */
export function loadBothWays(cwd: string, modules: string[]): Promise<string> {
  const program = `(async () => {
    for (const name of ${JSON.stringify(modules)}) {
      const required = require(name);
      assert.deepStrictEqual({ ...(await import(name)) }, { ...required });
    }
  })()`;
  return run(process.execPath, ["--eval", program], { cwd });
}
