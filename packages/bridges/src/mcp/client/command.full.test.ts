import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { connectMcp } from "../index.ts";

test("a command is started again after it dies, and ends with the connection", async () => {
  const script = fileURLToPath(new URL("../fixtures/official-stdio.ts", import.meta.url));
  const { tool, close } = await connectMcp({
    command: process.execPath,
    args: ["--import", "tsx", script],
  });
  onTestFinished(close);
  const pid = async () => Number((await tool("pid").execute({})).data);
  const first = await pid();
  const died = await tool("wait").execute({}, { onProgress: () => process.kill(first, "SIGKILL") });
  expect(died).toMatchObject({ code: "unavailable" });
  const second = await pid();
  expect(second).not.toBe(first);
  await close();
  expect(() => process.kill(second, 0)).toThrow("ESRCH");
  expect(await tool("pid").execute({})).toMatchObject({ code: "cancelled" });
});
