import { defineAgent, reply, toCall } from "@shalejs/core";
import { describe, expect, it } from "vitest";
import { down, hi, scripted, start, turn } from "./fixtures/agents.ts";
import { race } from "./index.ts";

describe("race", () => {
  it("answers with the first reply, past failures, and cancels only the losers", async () => {
    const [a, b, c] = scripted("a", "b", "c");
    const { events, result } = start(race([a, b, c], { name: "r" }));
    a.calls[0].fail(down);
    await turn();
    c.calls[0].reply("c");
    expect((await result).content).toBe("c");
    expect(await b.calls[0].cancelled()).toMatchObject({ code: "cancelled", local: true });
    expect(c.calls[0].call.cancelled).toBe(false);
    expect(events).toEqual([{ type: "race.won", agent: "r", attributes: { winner: "c" } }]);
  });

  it("lets the first chunk win, even if another member then replies first", async () => {
    const [a, b] = scripted("a", "b");
    const { chunks, result } = start(race([a, b]));
    a.calls[0].reply("a");
    await b.calls[0].emit("b1");
    await expect(a.calls[0].emit("a1")).rejects.toMatchObject({ code: "cancelled" });
    await b.calls[0].emit("b2");
    b.calls[0].reply("b");
    expect((await result).content).toBe("b");
    expect(chunks).toEqual(["b1", "b2"]);
  });

  it("starts no more members after one that emits at once", async () => {
    const eager = defineAgent("eager", (_input, call) => call.emit("a").then(() => reply("a")));
    const [b] = scripted("b");
    expect((await start(race([eager, b])).result).content).toBe("a");
    expect(b.calls).toHaveLength(0);
  });

  it("lets no chunk win that only a layer sees", async () => {
    const [a, b] = scripted("a", "b");
    const seen = [];
    const aroundChunk = async (chunk) => void seen.push(chunk.content);
    const pending = race([a, b]).process(hi, toCall().with({ aroundChunk }));
    await a.calls[0].emit("a1");
    b.calls[0].reply("b");
    expect((await pending).content).toBe("b");
    expect(seen).toEqual(["a1"]);
  });

  it("lists failures in the members' order", async () => {
    const [a, b] = scripted("a", "b");
    const { result } = start(race([a, b]));
    b.calls[0].fail(down);
    await turn();
    a.calls[0].fail(down);
    expect((await result).details.failures.map(({ agent }) => agent)).toEqual(["a", "b"]);
  });
});
