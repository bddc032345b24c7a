import { writeFile } from "node:fs/promises";
import Module from "node:module";
import { delimiter, join } from "node:path";
import { cached } from "./cache.ts";
import { run } from "./run.ts";

/**
 * Installs packages that are too large for the workspace, without their install scripts, and gives
 * the folder. NODE_PATH then shows them to `require`, in this process and its children. `more` has
 * further flags for npm.
 */
export async function npmPackages(
  name: string,
  packages: string[],
  more: string[] = [],
): Promise<string> {
  const folder = await cached(name, packages, async (cwd) => {
    await writeFile(join(cwd, "package.json"), "{}");
    const flags = ["--ignore-scripts", "--legacy-peer-deps", "--no-audit", "--no-fund"];
    await run("npm", ["install", "--prefix", cwd, ...flags, ...more, ...packages], { cwd });
  });
  process.env.NODE_PATH = [join(folder, "node_modules"), process.env.NODE_PATH ?? []]
    .flat()
    .join(delimiter);
  Reflect.get(Module, "_initPaths")();
  return folder;
}
