import { AgentError, toCall } from "@shalejs/core";
import { describe, expect, it } from "vitest";
import { appending, down, failing, hi, scripted, start } from "./fixtures/agents.ts";
import { fallback } from "./index.ts";

describe("fallback", () => {
  it("leaves the backup alone while the primary answers", async () => {
    const [backup] = scripted("backup");
    expect((await fallback([appending("a"), backup]).process(hi)).content).toBe("hi a");
    expect(backup.calls).toHaveLength(0);
  });

  it.each(["unavailable", "circuit_open", "invalid_input", "timeout", "cancelled"])(
    "moves on after a member's %s, and reports it",
    async (code) => {
      const members = [failing("a", new AgentError(code, "No.")), appending("b")];
      const { events, result } = start(fallback(members, { name: "model" }));
      expect((await result).content).toBe("hi b");
      expect(events).toEqual([
        { type: "fallback.moved_on", agent: "model", attributes: { from: "a", to: "b", code } },
      ]);
    },
  );

  it("lets fallbackIf stop it, with the member's own error", async () => {
    const bad = Object.assign(new Error("Bad request."), { status: 400 });
    const [c] = scripted("c");
    const agent = fallback([failing("a"), failing("b", bad), c], {
      fallbackIf: async (error) => error.code !== "invalid_input",
    });
    await expect(agent.process(hi)).rejects.toBe(bad);
    expect(c.calls).toHaveLength(0);
  });

  it("keeps an earlier member's gave-up mark when fallbackIf stops it", async () => {
    const [a] = scripted("a");
    const last = new Error("Broken.");
    const call = toCall();
    const agent = fallback([a, failing("b", last)], { fallbackIf: (error) => error === down });
    const pending = agent.process(hi, call);
    a.calls[0].call.giveUp(down);
    a.calls[0].fail(down);
    await expect(pending).rejects.toBe(last);
    expect(call.gaveUpOn(last)).toBe(true);
  });

  it("gives the backup what is left of the one deadline", async () => {
    const [backup] = scripted("backup");
    const { abort } = start(fallback([failing("a"), backup]), { timeoutMs: 60_000 });
    expect((await backup.next()).call.remainingMs()).toBeLessThanOrEqual(60_000);
    abort();
  });
});
