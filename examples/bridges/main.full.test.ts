import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, it } from "vitest";

it("greets the token's user over each protocol, and exits", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ["--import", "tsx", "main.ts"], {
    cwd: import.meta.dirname,
  });
  expect(stdout.trimEnd().split("\n")).toEqual(
    ["JSON-RPC", "MCP", "A2A", "ChatKit"].map((name) => `Hello, user-1, over ${name}.`),
  );
});
