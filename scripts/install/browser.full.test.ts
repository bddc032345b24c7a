// Bundles core, middleware and compose for the web, and runs them in a page and in a worker.
import { join } from "node:path";
import { build } from "vite";
import { afterAll, beforeAll, expect, it } from "vitest";
import { chromium } from "../machine/index.ts";

const EXPECTED = {
  attempts: 3,
  chunks: ["a", "b"],
  timeout: ["timeout", "the work was aborted"],
  breaker: ["unavailable", "circuit_open"],
  cached: [1, 1],
  composed: { loud: "HI", safe: "HI" },
  limited: [2, 4, 6],
};
let browser;
let page;
let bundle;

beforeAll(async () => {
  const entry = join(import.meta.dirname, "fixtures/web-program.mjs");
  const lib = { entry, formats: ["iife"], name: "program" };
  const [{ output }] = await build({ logLevel: "silent", build: { lib, write: false } });
  bundle = output[0].code;
  browser = await chromium();
  page = await browser.newPage();
}, 600_000);
afterAll(() => browser?.close());

it("needs no Node module, nor a stand-in for one", () => {
  expect(bundle).not.toMatch(/__vite.browser.external|(import|require)\(\W*node:/);
});

it("runs in a page", async () => {
  await page.addScriptTag({ content: bundle });
  expect(await page.evaluate("program.run()")).toEqual(EXPECTED);
});

// An edge runtime is much like this: web globals, and no window.
it("runs in a worker", async () => {
  const inWorker = (code) =>
    new Promise((resolve, reject) => {
      const worker = new Worker(URL.createObjectURL(new Blob([code])));
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(message));
    });
  const code = `${bundle}\nprogram.run().catch(String).then(postMessage)`;
  expect(await page.evaluate(inWorker, code)).toEqual(EXPECTED);
});
