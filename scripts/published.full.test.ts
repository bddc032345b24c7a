// Installs every tarball with npm as a user would, and runs the docs on them.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { commandCases } from "./install/command-cases.ts";
import { emptyProject, npm, tarballs, tool } from "./install/project.ts";
import { run } from "./machine/index.ts";
import { pages, root } from "./workspace.mjs";

const project = emptyProject();
/** What the docs' examples use besides Shale. */
const OTHERS = [
  "@a2a-js/sdk@1",
  "@ai-sdk/openai@3",
  "@hono/node-server@2",
  "@modelcontextprotocol/client@2",
  "@modelcontextprotocol/server@2",
  "@openai/agents@0.20",
  "@types/express@5",
  "@types/node@20",
  "bullmq@6",
  "express@5",
  "fastify@5",
  "hono@4",
  "ioredis@6",
  "pg@8",
  "vitest@4.1",
  "zod@4",
];

const BLOCK = /^(<!-- not run: .* -->\n)?```ts\n(import [\s\S]*?)^```/gm;
// The tutorial is for the umbrella, and scripts/install/git.full.test.ts follows it.
const withExamples = pages.filter((page) => page !== "docs/tutorial.md");
const examples = withExamples.flatMap((page) =>
  Array.from(readFileSync(join(root, page), "utf8").matchAll(BLOCK), ([, notRun, code], index) => ({
    file: `${page.replace(/\W/g, "-")}-${index + 1}${!notRun && code.includes('from "vitest"') ? ".test" : ""}.ts`,
    runs: notRun === undefined,
    code,
  })),
);

beforeAll(async () => {
  await npm(project, "install", ...Object.values(tarballs), ...OTHERS);
  for (const { file, code } of examples) writeFileSync(join(project, file), code);
}, 600_000);

commandCases(project);

it("type-checks every example in the docs, under strict settings", async () => {
  const flags = [
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--types",
    "node",
    "--skipLibCheck",
  ];
  expect(await tool(project, "tsc", ...flags, ...examples.map(({ file }) => file))).toBe("");
}, 180_000);

it.each(examples.filter(({ runs, file }) => runs && !file.includes(".test")))(
  "runs $file, which prints what its comments say",
  async ({ file, code }) => {
    const printed = await tool(project, "tsx", file);
    const promised = Array.from(
      code.matchAll(/console\.log\(.*\/\/ (.*)/g),
      ([, text]) => text.match(/\w+/g) ?? [],
    );
    expect(promised.flat().filter((word) => !printed.includes(word))).toEqual([]);
  },
  60_000,
);

it("runs the examples that are tests", async () => {
  const env = { NO_COLOR: "1" };
  expect(
    await run(
      join(project, "node_modules/.bin/vitest"),
      ["run", "--silent", "--exclude", "first"],
      {
        cwd: project,
        env,
      },
    ),
  ).toMatch(/\d+ passed/);
}, 120_000);

it.each(pages)("has no dead link in %s", (page) => {
  const headingsOf = (path) =>
    Array.from(readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const prose = readFileSync(join(root, page), "utf8").replace(/^```[\s\S]*?^```/gm, "");
  const links = Array.from(prose.matchAll(/\]\((?!https?:)([^)]+)\)/g), ([, target]) => target);
  const dead = links.filter((link) => {
    const [file, anchor] = link.split("#");
    const path = file ? join(root, dirname(page), file) : join(root, page);
    return !existsSync(path) || (anchor !== undefined && !headingsOf(path).includes(anchor));
  });
  expect(dead).toEqual([]);
});
