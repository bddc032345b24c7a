import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { Refused } from "./fixtures/ledger.ts";
import { standIn, TOKEN } from "./fixtures/stand-in.ts";

describe("a script that never closes its recorder", () => {
  const script = fileURLToPath(new URL("fixtures/short-script.mjs", import.meta.url));
  const run = (url: string) => promisify(execFile)(process.execPath, [script, url, TOKEN]);

  it("starts nothing on import, delivers, and ends by itself", async () => {
    const server = await standIn();
    const { stdout, stderr } = await run(server.url);
    expect([JSON.parse(stdout), stderr]).toEqual([{ importTimers: 0, handlers: 0 }, ""]);
    expect(server.instances).toMatchObject([{ status: "complete" }]);
  });

  it("ends by itself during an outage too", async () => {
    const server = await standIn();
    server.before = () => Promise.reject(new Refused(503, "temporarily_unavailable"));
    expect((await run(server.url)).stderr).toMatch(/Records cannot be delivered/);
  });
});
