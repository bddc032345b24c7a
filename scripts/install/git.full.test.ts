// Installs the umbrella package from a git URL, with npm alone.
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, it } from "vitest";
import { run } from "../machine/index.ts";
import { followTutorial } from "../tutorial.ts";
import { readManifest, root } from "../workspace.mjs";
import { commandCases } from "./command-cases.ts";
import { emptyProject, loadBothWays, npm, tool } from "./project.ts";

const [repository, project] = [emptyProject(), emptyProject()];
const { exports } = readManifest(root);
const modules = Object.keys(exports)
  .filter((path) => !path.endsWith(".json"))
  .map((path) => `shalejs${path.slice(1)}`);

beforeAll(async () => {
  // A copy, so that changes which are not committed yet are tested too.
  const files = await run("git", ["ls-files", "-coz", "--exclude-standard"], { cwd: root });
  for (const file of files.split("\0").filter((each) => each && existsSync(join(root, each))))
    cpSync(join(root, file), join(repository, file));
  const author = ["-c", "user.name=Shale", "-c", "user.email=", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "Shale"]])
    await run("git", args, { cwd: repository });
  await npm(project, "install", `git+${pathToFileURL(repository)}`, "@types/node@20");
}, 900_000);

it("loads every entry point with import and with require", async () => {
  expect(modules).toEqual(expect.arrayContaining(["shalejs", "shalejs/bridges/mcp"]));
  await loadBothWays(project, modules);
});

it("has types for every entry point, which meet across them", async () => {
  const program = [
    ...modules.map((name, index) => `export * as entry${index} from "${name}";`),
    'import { type Agent, defineAgent, reply, wrap } from "shalejs";',
    'import { retry } from "shalejs/middleware";',
    'import { sequential } from "shalejs/compose";',
    'const count = defineAgent<string, number>("count", (input) => reply(input.content.length));',
    "export const inferred = sequential([wrap(count, retry())]);",
    "// @ts-expect-error",
    "export const wrong: Agent<string, string> = inferred;",
  ];
  writeFileSync(join(project, "types.ts"), program.join("\n"));
  const flags = "--noEmit --declaration --strict --module nodenext --types node --skipLibCheck";
  expect(await tool(project, "tsc", ...flags.split(" "), "types.ts")).toBe("");
}, 120_000);

it("does what the tutorial says", () => followTutorial(project), 300_000);

commandCases(project);
