import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";

const at = (path) => new URL(`../${path}`, import.meta.url);
const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(at("docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
  ...readdirSync(at("packages")).map((name) => `packages/${name}/README.md`),
];

// published.full.test.ts finds only the `ts` blocks that start with an import.
it("has no TypeScript sample in the docs that would escape the type check", () => {
  const escaping = pages.flatMap((page) => {
    const blocks = readFileSync(at(page), "utf8").match(/^ *```(ts|typescript)\n.*/gm) ?? [];
    return blocks.flatMap((block) =>
      block.startsWith("```ts\nimport ") ? [] : `${page}: ${block}`,
    );
  });
  expect(escaping).toEqual([]);
});
