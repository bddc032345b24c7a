import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Agent, isAgent, type Tool } from "@shalejs/core";
import { register as registerRequire } from "tsx/cjs/api";
import { register as registerImport } from "tsx/esm/api";
import { checkFile } from "./text-file.ts";

type Export = readonly [label: string, value: unknown];

type Wanted = (value: unknown) => value is Agent | Tool;

export async function loadAgents(path: string): Promise<Agent[]> {
  return (await loadExports(path, false)).agents;
}

/**
 * Runs a TypeScript or JavaScript module, ESM or CommonJS, and gives the agents that it exports,
 * and the tools if they are wanted.
 */
export async function loadExports(
  path: string,
  withTools: boolean,
): Promise<{ agents: Agent[]; tools: Tool[] }> {
  checkFile(path);
  // The hooks stay, since an agent may import more of its source while it runs.
  registerImport();
  registerRequire();
  const namespace = await run(pathToFileURL(resolve(path))).catch((cause) => {
    throw new Error(`Cannot load ${path}: ${explain(cause)}`, { cause });
  });

  const wanted: Wanted = withTools ? (value) => isAgent(value) || isTool(value) : isAgent;
  const [one, two] = withTools ? ["agent or tool", "agents or tools"] : ["agent", "agents"];
  const exported = Object.entries(namespace).flatMap((entry) => unpack(entry, path, wanted));
  const found = new Map<string, { label: string; value: Agent | Tool }>();
  for (const [label, value] of exported) {
    if (!wanted(value)) continue;
    const first = found.get(value.name) ?? { label, value };
    if (first.value !== value) {
      const problem = `${path} exports two ${two} named "${value.name}": ${first.label} and ${label}.`;
      throw new Error(`${problem} A wrapped agent keeps its name, so export only the outer one.`);
    }
    found.set(value.name, first);
  }
  const all = Array.from(found.values(), ({ value }) => value);
  if (all.length > 0) return { agents: all.filter(isAgent), tools: all.filter(isTool) };
  const advice = "Export an object with a name and process(), or a list of them.";
  throw new Error(`${path} exports no ${one}. ${advice}`);
}

/** Closes each, even if some fail. */
export async function closeAll(served: readonly (Agent | Tool)[]): Promise<void> {
  const results = await Promise.allSettled(served.map(async (each) => each.close?.()));
  const errors = results.flatMap((result) => (result.status === "rejected" ? result.reason : []));
  if (errors.length > 0) throw new AggregateError(errors, "close() failed.");
}

function isTool(value: unknown): value is Tool {
  const { name, execute } = (value ?? {}) as Partial<Tool>;
  return typeof name === "string" && typeof execute === "function" && !isAgent(value);
}

async function run(url: URL): Promise<object> {
  // Imported through a loader, a .cts file gets a `require` that cannot load an ES module.
  if (!url.pathname.endsWith(".cts")) return import(url.href);
  return { default: createRequire(url)(fileURLToPath(url)) };
}

/** Opens lists, and the default export, which holds all the exports of a CommonJS module. */
function unpack([label, value]: Export, path: string, wanted: Wanted, depth = 0): Export[] {
  if (Array.isArray(value) && value.some(wanted)) {
    const stray = value.findIndex((item) => !wanted(item));
    if (stray >= 0) throw new Error(`${path} exports ${label}[${stray}], which is not an agent.`);
    return value.map((item, index) => [`${label}[${index}]`, item]);
  }
  if (label !== "default" || wanted(value) || depth > 1) return [[label, value]];
  return Object.entries(value ?? {}).flatMap((entry) => unpack(entry, path, wanted, depth + 1));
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
