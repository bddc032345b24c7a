import {
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { SCRIPTS, shaleIn, starterManifest } from "../init/manifest.ts";
import { print } from "../output.ts";
import { shipped } from "../shipped.ts";

const TSCONFIG = {
  compilerOptions: {
    target: "es2023",
    lib: ["es2023", "esnext.disposable"],
    module: "nodenext",
    types: ["node"],
    strict: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    noEmit: true,
  },
};

export function define(command: Command): void {
  command.argument("[folder]", "where to write it", ".").action(init);
}

async function init(folder: string): Promise<void> {
  const sources = readdirSync(shipped("starter"));
  const taken = sources.map((name) => join(folder, name)).filter(existsSync);
  if (taken.length > 0) {
    const advice = "Nothing was written. Name another folder: shale init FOLDER.";
    throw new Error(`The starter would overwrite ${taken.join(", ")}. ${advice}`);
  }
  const manifest = starterManifest(folder);
  const writeJson = (name: string, value: object) =>
    writeFileSync(join(folder, name), `${JSON.stringify(value, undefined, 2)}\n`);

  mkdirSync(folder, { recursive: true });
  for (const name of sources)
    copyFileSync(shipped(`starter/${name}`), join(folder, name), constants.COPYFILE_EXCL);
  if (!existsSync(join(folder, "tsconfig.json"))) writeJson("tsconfig.json", TSCONFIG);
  writeJson("package.json", manifest);

  // A script of the same name that was there before is the user's, and stays.
  const commandFor = ([name, line]: [string, string]) =>
    manifest.scripts?.[name] === line ? `npm run ${name}` : `npx ${line}`;
  const lines = [
    `Wrote ${sources.join(", ")}. In ${folder === "." ? "this folder" : folder}, run:`,
    ...["npm install", ...Object.entries(SCRIPTS).map(commandFor)].map((line) => `  ${line}`),
  ];
  if (shaleIn(manifest).length === 0)
    lines.push("It does not list Shale yet. First install Shale there, as its README shows.");
  await print(`${lines.join("\n")}\n`);
}
