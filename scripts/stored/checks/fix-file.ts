import { AgentError, defineAgent, defineTool, message, reply, wrap } from "@shalejs/core";
import { createFixRuntime } from "@shalejs/fixes";
import { expect, it, onTestFinished, vi } from "vitest";
import type { Copy } from "../samples.ts";

const down = () => Promise.reject(new AgentError("unavailable", "It is down."));

export function checkFixFile(copy: Copy): void {
  async function layer() {
    const onError = vi.fn();
    const agents = { billing: defineAgent("billing", () => reply("Refunded.")) };
    const fixes = createFixRuntime({ source: await copy(), agents, onError });
    onTestFinished(() => fixes.close());
    await fixes.start();
    expect(onError.mock.calls).toEqual([]);
    expect(fixes.list()).toHaveLength(7);
    return fixes.middleware();
  }

  it("gives a fix to the same sessions as ever", async () => {
    const agent = wrap(defineAgent("support", down), await layer());
    const ask = (sessionId: string) =>
      agent.process(message("Hi"), { sessionId }).then(
        () => sessionId,
        () => "-",
      );

    expect((await Promise.all([..."abcdefghijklmnop"].map(ask))).join("")).toBe("----efg----l-n--");
  });

  it("prompts, sets parameters, routes and guards", async () => {
    const writer = defineAgent("writer", (_input, call) => reply(call.modelSettings));
    const agent = wrap(writer, await layer());

    expect((await agent.process(message("Hi"))).content).toMatchObject({
      extraInstructions: [expect.stringContaining("Be brief.")],
      temperature: 0.2,
    });
    expect((await agent.process(message("A REFUND"))).content).toBe("Refunded.");
    await expect(agent.process(message("sk-1234"))).rejects.toMatchObject({
      code: "invalid_input",
    });
  });

  it("retries a tool, with its defaults", async () => {
    const execute = vi.fn(async (input: unknown) => input).mockImplementationOnce(down);
    const search = wrap(defineTool({ name: "search", execute }), await layer());

    expect(await search.execute({ query: "tides" })).toEqual({ success: true, data: { limit: 3 } });
  });
}
