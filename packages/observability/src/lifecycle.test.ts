import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { httpCollector } from "./fixtures/collectors.ts";

const script = fileURLToPath(new URL("fixtures/short-script.mjs", import.meta.url));

it("starts nothing on import, loads the SDK only on request, and lets a script end", async () => {
  const { host } = await httpCollector();
  const run = promisify(execFile)(process.execPath, [script, `http://${host}`], {
    timeout: 25_000,
  });
  const { stdout, stderr } = await run;

  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toMatchObject({
    imported: { handlers: 0, timers: 0, carrier: false, sdk: false },
    used: { handlers: 0, timers: 0, carrier: true, sdk: false },
    started: { handlers: 0, sdk: true },
  });
});
