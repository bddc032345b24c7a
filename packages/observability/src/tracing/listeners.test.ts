import { defineAgent, message, wrap } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it, vi } from "vitest";
import { tryTwice } from "../fixtures/agents.ts";
import { recordSpans } from "../fixtures/recorded-spans.ts";
import { tracing } from "../index.ts";

const hi = message("hi");

describe("events", () => {
  it("shows each once, on the innermost span, and still tells the caller", async () => {
    const spans = recordSpans();
    const leaf = scriptedAgent({ script: [new Error("down"), "up", new Error("down"), "up"] });
    const agent = wrap(leaf, tracing(), tracing(), tracing(), tryTwice);
    const onEvent = vi.fn();
    await agent.process(hi, { onEvent });
    await agent.process(hi, { onEvent });

    const ended = await spans();
    expect(ended.map(({ events }) => events.length)).toEqual([1, 0, 0, 1, 0, 0]);
    expect(ended[0].events[0]).toMatchObject({
      name: "retry.scheduled",
      attributes: { attempt: 1, "gen_ai.agent.name": "echo" },
    });
    expect(onEvent).toHaveBeenCalledTimes(2);
  });

  it("gives the enclosing span its own events, and those that come after the inner span ended", async () => {
    const spans = recordSpans();
    const leaf = scriptedAgent();
    const inner = wrap(leaf, tracing());
    const outer = defineAgent("outer", async (input, call) => {
      const pending = inner.process(input, call);
      const received = await leaf.next();
      received.call.report({ type: "inner", agent: "a" });
      call.report({ type: "outer", agent: "a" });
      received.reply("done");
      const output = await pending;
      received.call.report({ type: "late", agent: "a" });
      return output;
    });
    await wrap(outer, tracing()).process(hi);

    const names = (await spans()).map(({ events }) => events.map(({ name }) => name));
    expect(names).toEqual([["inner"], ["outer", "late"]]);
  });
});
