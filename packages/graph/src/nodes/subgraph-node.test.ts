import { retry } from "@shalejs/middleware";
import { defineState, field, reducers } from "@shalejs/state";
import { memoryStore } from "@shalejs/store";
import { scriptedAgent } from "@shalejs/testing";
import { expect, it } from "vitest";
import { z } from "zod";
import { failureOf, logs, Work, withNodes } from "../fixtures/states.ts";
import { graph } from "../index.ts";

const sub = (node, schema = Work) => graph("sub", schema).node("n", node).entry("n").build();
const both = (left, right) =>
  graph("g", Work).node("left", left).node("right", right).entry(["left", "right"]).build();

it("shares only the shared fields, and adds what it appended just once", async () => {
  const inner = withNodes(graph("sub", Work), "first")
    .node("second", (state) => ({
      log: [`saw "${state.own}" ${state.log}`],
      total: 2,
      text: "new",
      own: "inner",
    }))
    .entry("first")
    .edge("first", "second")
    .build();
  const run = await graph("g", Work)
    .node("sub", inner)
    .entry("sub")
    .build()
    .run({ log: ["given"], total: 1, own: "outer" });
  expect(run.state).toMatchObject({
    log: ["given", "first", 'saw "" given,first'],
    total: 3,
    text: "new",
    own: "outer",
  });
});

it("merges two subgraphs that write different fields, and reports two that write the same", async () => {
  const [text, other] = [
    sub(() => ({ text: "l", total: 1 })),
    sub(() => ({ other: "r", total: 1 })),
  ];
  expect((await both(text, other).run({ total: 5 })).state).toMatchObject({
    text: "l",
    other: "r",
    total: 7,
  });
  expect(
    (
      await failureOf(
        both(
          text,
          sub(() => ({ text: "r" })),
        ).run({}),
      )
    ).details,
  ).toEqual({ field: "text", nodes: ["left", "right"] });
});

it("gives a parent with no reducer the subgraph's own result", async () => {
  const Joining = defineState({
    text: field(z.string(), { reducer: (a, b) => a + b, shared: true }),
  });
  const run = await graph("g", Work)
    .node(
      "sub",
      sub(() => ({ text: "b" }), Joining),
    )
    .entry("sub")
    .build()
    .run({ text: "a" });
  expect(run.state.text).toBe("ab");
});

it("runs for each item, with its own state, through input and output", async () => {
  const Item = defineState({
    word: z.string(),
    letters: field(z.number(), { default: 0, reducer: reducers.sum }),
  });
  const run = await graph("g", Work)
    .node("split", logs)
    .node(
      "each",
      sub(({ word }) => ({ letters: word.length }), Item),
      {
        input: (_state, word) => ({ word }),
        output: ({ letters }) => ({ total: letters }),
      },
    )
    .entry("split")
    .fanOut("split", "each", () => ["one", "three"])
    .build()
    .run({});
  expect(run.state.total).toBe(8);
});

it("pauses and resumes within its parent's run, at any depth, and repeats no finished node", async () => {
  let firstRuns = 0;
  const asks = async (_state, { pause, node }) => ({ log: [await pause(`${node}?`)] });
  const deepest = graph("deepest", Work)
    .node("first", () => ({ total: ++firstRuns }))
    .node("a", asks)
    .node("b", asks)
    .entry("first")
    .edge("first", ["a", "b"])
    .build();
  const store = memoryStore();
  const build = () => graph("g", Work).node("mid", sub(deepest)).entry("mid").build({ store });

  const { runId, pauses } = await build().run({});
  expect(pauses.map(({ node, payload }) => [node, payload])).toEqual([
    ["mid/n/a", "a?"],
    ["mid/n/b", "b?"],
  ]);
  expect((await build().resume(runId, { pause: "mid/n/b", answer: "B" })).pauses).toEqual([
    pauses[0],
  ]);
  expect((await build().resume(runId, { answer: "A" })).state).toMatchObject({
    log: ["A", "B"],
    total: 1,
  });
});

it("goes on from its failed node when it is retried", async () => {
  const [first, flaky] = [
    scriptedAgent({ script: ["", ""] }),
    scriptedAgent({ script: [new Error("down"), "up"] }),
  ];
  const inner = graph("sub", Work)
    .node("first", first)
    .node("flaky", flaky, { output: "text" })
    .entry("first")
    .edge("first", "flaky")
    .build();
  const built = graph("g", Work)
    .node("sub", inner, { use: [retry({ initialDelayMs: 0 })] })
    .entry("sub")
    .build({ store: memoryStore() });
  expect([(await built.run({})).state.text, first.calls.length]).toEqual(["up", 1]);
});
