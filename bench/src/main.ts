// Runs the benchmarks named on the command line. Each is one file in benchmarks/.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { parse } from "node:path";

interface Benchmark {
  /** One line for the list of benchmarks. */
  summary: string;
  /** Measures, and gives Markdown tables. */
  run(): Promise<string[]>;
}

const folder = new URL("benchmarks/", import.meta.url);
const files = new Map(readdirSync(folder).map((file) => [parse(file).name, file]));
const load = (name: string): Promise<Benchmark> => import(`${folder}${files.get(name)}`);

const asked = process.argv.slice(2);
const names = asked.flatMap((name) => (name === "all" ? [...files.keys()] : name));
const unknown = names.find((name) => !files.has(name));

if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Use all, or ${[...files.keys()].join(", ")}.`);
  process.exitCode = 1;
} else if (names.length === 0) {
  console.log("Usage: npm run bench -- NAME… | all\n");
  for (const name of files.keys()) console.log(`  ${name.padEnd(13)}${(await load(name)).summary}`);
} else {
  console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
  for (const name of new Set(names)) {
    console.log(`\n## ${name}\n`);
    const tables = await (await load(name)).run();
    console.log(tables.join("\n\n"));
  }
}
