// Has the product write samples of its formats into a folder. docs/stored-formats.md says when.

import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";
import os from "node:os";
import { join, resolve } from "node:path";
import { GROUPS } from "./writers/all.ts";

const [folder, ...names] = process.argv.slice(2);
const known = new Set(GROUPS.flatMap(({ writers }) => Object.keys(writers)));
if (!folder || !names.every((name) => known.has(name))) {
  refuse(`Give a folder, and for fewer than all formats, some of: ${[...known].join(", ")}.`);
}

const plan = GROUPS.map(({ suffix, start, writers }) => ({
  start: () => start(suffix),
  samples: Object.entries(writers)
    .filter(([name]) => names.length === 0 || names.includes(name))
    .map(([name, write]) => ({ file: join(folder, `${name}.${suffix}`), write })),
})).filter(({ samples }) => samples.length > 0);

const taken = plan.flatMap(({ samples }) => samples).find(({ file }) => existsSync(file));
if (taken)
  refuse(`${taken.file} exists, and a sample is never rewritten. Use a new release's folder.`);

// A graph's run names the host that has it, and a trace would describe the whole process.
os.hostname = () => "sample.invalid";
syncBuiltinESMExports();
process.env.OTEL_NODE_RESOURCE_DETECTORS = "none";
const LOCAL = [resolve(import.meta.dirname, "../.."), os.homedir(), os.tmpdir()]
  .map((path) => join(path, "/"))
  .filter((path) => path.length > 1)
  .concat("127.0.0.1");

await mkdir(folder, { recursive: true });
for (const { start, samples } of plan) {
  const medium = await start();
  try {
    for (const { file, write } of samples) {
      const place = await medium.create();
      await write(place);
      const text = await medium.dump(place);
      const local = LOCAL.find((part) => text.includes(part));
      if (local) throw new Error(`${file} would hold ${local}, which is this machine's.`);
      await writeFile(file, text, { flag: "wx" });
      console.log(file);
    }
  } finally {
    await medium.close();
  }
}

function refuse(problem: string): never {
  console.error(problem);
  process.exit(1);
}
