import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { serveFixes } from "./fixtures/dashboard.ts";
import { apology } from "./fixtures/runtime.ts";
import { bucketOf } from "./index.ts";

it("lets a process end that never stops its runtimes, and gives it the same buckets", async () => {
  const server = await serveFixes([apology]);
  const script = `
    import { bucketOf, createFixRuntime, sharedFixRuntime } from "@shalejs/fixes";
    const fixes = sharedFixRuntime();
    await fixes.start();
    await createFixRuntime({ source: "no-such-file.json", onError() {} }).start();
    const answer = await fixes.wrapCall(() => Promise.reject(new Error("Down.")))("hi");
    console.log(answer, bucketOf("a", "ann"));`;
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    ["--input-type=module", "--eval", script],
    { cwd: import.meta.dirname, env: { SHALE_FIXES_SOURCE: server.url }, timeout: 25_000 },
  );
  expect([stdout, stderr]).toEqual([`Sorry. ${bucketOf("a", "ann")}\n`, ""]);
});
