import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { run } from "../../scripts/machine/index.ts";

const main = fileURLToPath(new URL("main.ts", import.meta.url));
const loader = pathToFileURL(createRequire(main).resolve("tsx")).href;

it("finishes every order through the gateway, those of a killed worker too", async () => {
  const printed = await run(process.execPath, ["--import", loader, main]);
  const orders = printed.match(/^\w+ +reserve by [123], charge by [123], ship by [123]$/gm);
  expect(orders).toHaveLength(12);
  const [, killed] = /Killing worker (\d)/.exec(printed);
  expect(orders.join("\n")).toMatch(new RegExp(`reserve by ${killed}, .* ship by [^${killed}]`));
  expect(printed).toContain("All 12 orders are done.");
}, 240_000);
