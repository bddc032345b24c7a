import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { pages, root } from "./workspace.mjs";

// published.full.test.ts finds only the `ts` blocks that start with an import.
it("has no TypeScript sample in the docs that would escape the type check", () => {
  const escaping = pages.flatMap((page) => {
    const blocks =
      readFileSync(join(root, page), "utf8").match(/^ *```(ts|typescript)\n.*/gm) ?? [];
    return blocks.flatMap((block) =>
      block.startsWith("```ts\nimport ") ? [] : `${page}: ${block}`,
    );
  });
  expect(escaping).toEqual([]);
});
