import { message, reply } from "@shalejs/core";
import { expect, it } from "vitest";
import { scriptedAgent } from "./index.ts";

it("follows its script, and then waits for the test", async () => {
  const error = new Error("down");
  const agent = scriptedAgent({ script: [error, "text", (input) => reply(`${input.content}!`)] });
  await expect(agent.process(message("a"))).rejects.toBe(error);
  expect((await agent.process(message("b"))).content).toBe("text");
  expect((await agent.process(message("c"))).content).toBe("c!");

  const awaited = agent.next();
  const pending = agent.process(message("d"), { sessionId: "s" });
  expect(await awaited).toMatchObject({ input: { content: "d" }, call: { sessionId: "s" } });
  (await awaited).reply("released");
  expect((await pending).content).toBe("released");
});

it("lets the test answer in any order", async () => {
  const agent = scriptedAgent();
  const [first, second] = [agent.process(message(1)), agent.process(message(2))];
  agent.calls[1].reply("second");
  expect((await Promise.race([first, second])).content).toBe("second");
});

it("refuses calls past its bound", async () => {
  const agent = scriptedAgent({ script: ["one"], maxCalls: 1 });
  await agent.process(message(1));
  await expect(agent.process(message(2))).rejects.toThrow("Raise maxCalls");
});
