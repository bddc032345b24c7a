import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Agent, isAgent } from "@shalejs/core";
import { register as registerRequire } from "tsx/cjs/api";
import { register as registerImport } from "tsx/esm/api";
import { checkFile } from "./text-file.ts";

type Export = readonly [label: string, value: unknown];

/** Runs a TypeScript or JavaScript module, ESM or CommonJS, and gives the agents that it exports. */
export async function loadAgents(path: string): Promise<Agent[]> {
  checkFile(path);
  // The hooks stay, since an agent may import more of its source while it runs.
  registerImport();
  registerRequire();
  const namespace = await run(pathToFileURL(resolve(path))).catch((cause) => {
    throw new Error(`Cannot load ${path}: ${explain(cause)}`, { cause });
  });

  const found = new Map<string, { label: string; agent: Agent }>();
  for (const [label, agent] of Object.entries(namespace).flatMap((entry) => unpack(entry, path))) {
    if (!isAgent(agent)) continue;
    const first = found.get(agent.name) ?? { label, agent };
    if (first.agent !== agent) {
      const problem = `${path} exports two agents named "${agent.name}": ${first.label} and ${label}.`;
      throw new Error(`${problem} A wrapped agent keeps its name, so export only the outer one.`);
    }
    found.set(agent.name, first);
  }
  if (found.size > 0) return Array.from(found.values(), ({ agent }) => agent);
  const advice = "Export an object with a name and process(), or a list of them.";
  throw new Error(`${path} exports no agent. ${advice}`);
}

async function run(url: URL): Promise<object> {
  // Imported through a loader, a .cts file gets a `require` that cannot load an ES module.
  if (!url.pathname.endsWith(".cts")) return import(url.href);
  return { default: createRequire(url)(fileURLToPath(url)) };
}

/** Opens lists, and the default export, which holds all the exports of a CommonJS module. */
function unpack([label, value]: Export, path: string, depth = 0): Export[] {
  if (Array.isArray(value) && value.some(isAgent)) {
    const stray = value.findIndex((item) => !isAgent(item));
    if (stray >= 0) throw new Error(`${path} exports ${label}[${stray}], which is not an agent.`);
    return value.map((item, index) => [`${label}[${index}]`, item]);
  }
  if (label !== "default" || isAgent(value) || depth > 1) return [[label, value]];
  return Object.entries(value ?? {}).flatMap((entry) => unpack(entry, path, depth + 1));
}

/** The failure, and the innermost place in the user's own code that led to it. */
function explain(thrown: unknown): string {
  if (!(thrown instanceof Error)) return String(thrown);
  if (thrown.message.includes('supported with the "cjs" output')) {
    return `${thrown.message}. Name the file .mts, or put "type": "module" in package.json.`;
  }
  const place = thrown.stack
    ?.split("\n")
    .map((line) => /^\s+at (?:async )?(?:.* \()?(.+:\d+):\d+\)?$/.exec(line)?.[1])
    .find((file) => file !== undefined && !/^node:|node_modules/.test(file));
  return place === undefined ? thrown.message : `${thrown.message} (at ${place})`;
}
