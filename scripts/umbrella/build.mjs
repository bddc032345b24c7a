// Builds umbrella/, which is what npm installs from a git URL. npm runs this as `prepare`, with the
// root's dependencies and no workspace. Each package is built as usual, and its imports of another
// then go through the umbrella's own exports.
import { exec } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { packages, root } from "../workspace.mjs";

const SIBLING = /(?<=(?:from |import |import\()")@shalejs\/(core(?=")|[^"]+)/g;
const umbrella = join(root, "umbrella");

async function add({ name, folder, manifest }) {
  await promisify(exec)(manifest.scripts.build, { cwd: folder });
  const parts = [...manifest.files, "README.md"].filter((part) => part !== "src");
  for (const part of parts.filter((each) => existsSync(join(folder, each)))) {
    const filter = (path) => !path.endsWith(".test.ts");
    cpSync(join(folder, part), join(umbrella, name, part), { recursive: true, filter });
  }
}

rmSync(umbrella, { recursive: true, force: true });
const waiting = [...packages];
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    while (waiting.length > 0) await add(waiting.shift());
  }),
);

for (const file of readdirSync(umbrella, { recursive: true })) {
  if (!/\.(js|m?ts)$/.test(file)) continue;
  const code = readFileSync(join(umbrella, file), "utf8");
  const own = (_, path) => (path === "core" ? "shalejs" : `shalejs/${path}`);
  writeFileSync(join(umbrella, file), code.replace(SIBLING, own));
}
