// What the scripts know of the packages and the manual.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export const readManifest = (folder) =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** Each has `entries`: its importable subpaths, such as "." and "./mcp", with their built files. */
export const packages = readdirSync(join(root, "packages")).map((name) => {
  const folder = join(root, "packages", name);
  const manifest = readManifest(folder);
  const entries = Object.entries(manifest.exports).filter(([, target]) => target.types);
  return { name, folder, manifest, entries };
});

/** Every page of the manual, by its path from the root. */
export const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(root, "docs")).flatMap((name) =>
    name.endsWith(".md") ? `docs/${name}` : [],
  ),
  ...packages.map(({ name }) => `packages/${name}/README.md`),
];
