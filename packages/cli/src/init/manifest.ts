import { existsSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import own from "../../package.json" with { type: "json" };
import { readTextFile } from "../text-file.ts";

type Table = Readonly<Record<string, string>>;

export interface Manifest {
  readonly scripts?: Table;
  readonly dependencies?: Table;
  readonly devDependencies?: Table;
}

export const SCRIPTS: Table = {
  start: "tsx main.mts",
  test: "tsx --test test.mts",
  serve: "shale serve agents.mts",
};
const TOOLS: Table = { "@types/node": "^20.19.0", tsx: own.dependencies.tsx };
/** What `npm init` writes. */
const NO_TEST = /^echo "Error: no test specified"/;

function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, "package.json");
  if (!existsSync(path)) return undefined;
  const text = readTextFile(path);
  try {
    const manifest: unknown = JSON.parse(text);
    if (Object(manifest) === manifest && !Array.isArray(manifest)) return manifest as Manifest;
  } catch (cause) {
    throw new Error(`${path} is not valid JSON: ${(cause as Error).message}`, { cause });
  }
  throw new Error(`${path} does not hold a JSON object.`);
}

/** The folder's manifest with what the starter needs. Whatever it has already stays. */
export function starterManifest(folder: string): Manifest {
  const found: Manifest = readManifest(folder) ?? blank(folder);
  const scripts = Object.entries(found.scripts ?? {}).filter(([, line]) => !NO_TEST.test(line));
  const missing = (table: Table) =>
    Object.fromEntries(Object.entries(table).filter(([name]) => !(name in declaredIn(found))));
  return {
    ...found,
    scripts: { ...SCRIPTS, ...Object.fromEntries(scripts) },
    dependencies: { ...found.dependencies, ...missing(installedShale(folder)) },
    devDependencies: { ...found.devDependencies, ...missing(TOOLS) },
  };
}

export function shaleIn(manifest: Manifest): [name: string, source: string][] {
  return Object.entries(declaredIn(manifest)).filter(([name]) =>
    /^(shalejs$|@shalejs\/)/.test(name),
  );
}

function declaredIn({ dependencies, devDependencies }: Manifest): Table {
  return { ...devDependencies, ...dependencies };
}

function blank(folder: string): Manifest & { name: string; private: true; type: "module" } {
  const words = basename(resolve(folder))
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return { name: words?.join("-") ?? "agents", private: true, type: "module" };
}

/** Shale as the project that installed this command has it, so that `folder` gets the same. */
function installedShale(folder: string): Table {
  const [project = "", inside] = fileURLToPath(import.meta.url).split(`${sep}node_modules${sep}`);
  const manifest = inside === undefined ? undefined : readManifest(project);
  const fromFolder = (source: string) =>
    source.replace(/^file:([^/].*)/, (_, path: string) => {
      return `file:${relative(folder, resolve(project, path)).replaceAll(sep, "/")}`;
    });
  return Object.fromEntries(
    shaleIn(manifest ?? {}).map(([name, source]) => [name, fromFolder(source)]),
  );
}
