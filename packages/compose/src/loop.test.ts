import { defineAgent, message, reply } from "@shalejs/core";
import { describe, expect, it } from "vitest";
import { down, failing, hi, scripted, start, turn } from "./fixtures/agents.ts";
import { loop } from "./index.ts";

const increment = defineAgent("increment", async (input, call) => {
  await call.emit(input.content + 1);
  return reply(input.content + 1, { metadata: { by: "increment" } });
});
const upTo = (goal) =>
  loop(increment, { until: async ({ content }) => content >= goal, maxIterations: 3 });

describe("loop", () => {
  it.each([
    [0, { iterations: 1, stoppedBy: "until" }, []],
    [2, { iterations: 2, stoppedBy: "until" }, []],
    [3, { iterations: 3, stoppedBy: "until" }, [3]],
    [9, { iterations: 3, stoppedBy: "maxIterations" }, [3]],
  ])("with a goal of %i ends as %j, and streams no draft", async (goal, mark, streamed) => {
    const { chunks, result } = start(upTo(goal), {}, message(0));
    const { content, metadata } = await result;
    expect(content).toBe(mark.iterations);
    expect(metadata).toEqual({ by: "increment", loop: mark });
    expect(chunks).toEqual(streamed);
  });

  it("reports each iteration as progress", async () => {
    const seen = [];
    await upTo(2).process(message(0), { onProgress: (event) => seen.push(event.iteration) });
    expect(seen).toEqual([1, 2]);
  });

  it("hands the history to every iteration", async () => {
    const history = [message("earlier")];
    const [body] = scripted("body");
    start(loop(body, { until: () => false }), {}, message("hi", { metadata: { history } }));
    (await body.next()).reply("one");
    (await body.next()).reply("two");
    expect((await body.next()).input).toMatchObject({ content: "two", metadata: { history } });
  });

  it("fails when an iteration does", async () => {
    await expect(loop(failing("a"), { until: () => false }).process(hi)).rejects.toBe(down);
  });

  it("rejects at once when cancelled while it asks until, and does not go round again", async () => {
    const [body] = scripted("body");
    const answers = [];
    const until = () => new Promise((answer) => answers.push(answer));
    const { abort, result } = start(loop(body, { until }));
    body.calls[0].reply("one");
    await turn();
    abort();
    expect(await result).toMatchObject({ code: "cancelled" });
    answers[0](false);
    await turn();
    expect(body.calls).toHaveLength(1);
  });
});
