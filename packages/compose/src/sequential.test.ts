import { defineAgent, message, reply } from "@shalejs/core";
import { describe, expect, it, vi } from "vitest";
import { appending, down, failing, hi, scripted, start, turn } from "./fixtures/agents.ts";
import { sequential } from "./index.ts";

describe("sequential", () => {
  it("gives each step the reply of the one before", async () => {
    const output = await sequential(["a", "b", "c"].map(appending)).process(hi);
    expect(output.content).toBe("hi a b c");
  });

  it("streams only its final step", async () => {
    const [a, b] = scripted("a", "b");
    const { chunks, result } = start(sequential([a, b]));
    const first = await a.next();
    await first.emit("draft");
    first.reply("one");
    const second = await b.next();
    await first.emit("late");
    await second.emit("final");
    second.reply("two");
    expect((await result).content).toBe("two");
    expect(chunks).toEqual(["final"]);
  });

  it("stops at a failure, with the step's own error", async () => {
    const [b] = scripted("b");
    await expect(sequential([failing("a"), b]).process(hi)).rejects.toBe(down);
    expect(b.calls).toHaveLength(0);
  });

  it("hands the history on, or the one that a step puts in its place", async () => {
    const history = [message("earlier"), reply("answer")];
    const [a, b, c, d] = scripted("a", "b", "c", "d");
    start(sequential([a, b, c, d]), {}, message("hi", { metadata: { history } }));
    (await a.next()).reply(reply("one", { metadata: { score: 1 } }));
    (await b.next()).reply(reply("two", { metadata: { history: [] } }));
    (await c.next()).reply("three");
    expect(b.calls[0].input).toMatchObject({ role: "agent", metadata: { history, score: 1 } });
    expect((await d.next()).input.metadata).toEqual({ history: [] });
  });

  it("starts no further step once the call is cancelled", async () => {
    const [a, b] = scripted("a", "b");
    const { abort, result } = start(sequential([a, b]));
    const first = await a.next();
    first.reply("just in time");
    abort();
    expect(await result).toMatchObject({ code: "cancelled" });
    await turn();
    expect(b.calls).toHaveLength(0);
  });

  it("starts no further step after one that overran the deadline without yielding", async () => {
    const clock = vi.spyOn(performance, "now");
    const busy = defineAgent("busy", (input) => {
      clock.mockReturnValue(performance.now() + 120_000);
      return input;
    });
    const [b] = scripted("b");
    const error = await start(sequential([busy, b]), { timeoutMs: 60_000 }).result;
    clock.mockRestore();
    expect(error.code).toBe("timeout");
    expect(b.calls).toHaveLength(0);
  });
});
