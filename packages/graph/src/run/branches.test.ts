import { setImmediate as turn } from "node:timers/promises";
import { defineAgent, reply } from "@shalejs/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { failureOf, gate, logs, Work, withNodes } from "../fixtures/states.ts";
import { END, graph } from "../index.ts";

const start = (names) => (names ? withNodes(graph("g", Work), names) : graph("g", Work));
const after = (turns, node) => async (state, step) => {
  for (let left = turns; left > 0; left--) await turn();
  return node(state, step);
};
const parallel = (left, right) =>
  start("join")
    .node("left", left)
    .node("right", right)
    .entry(["left", "right"])
    .edge(["left", "right"], "join")
    .build();

it("lets a long branch go on while another is slow, and joins them once", async () => {
  const { opened, open } = gate();
  const run = await start("a1 a2 join")
    .node("a3", (state, step) => open() ?? logs(state, step))
    .node("slow", (state, step) => opened.then(() => logs(state, step)))
    .entry(["slow", "a1"])
    .edge("a1", "a2")
    .edge("a2", "a3")
    .edge(["slow", "a3"], "join")
    .build()
    .run({});
  expect(run.state.log).toEqual(["slow", "a1", "a2", "a3", "join"]);
  expect(run.path.slice(0, 2)).toEqual(["a1", "a2"]);
});

it("shows a branch only its own past", async () => {
  const run = await parallel(
    () => ({ total: 5 }),
    after(3, ({ total }) => ({ text: `saw ${total}` })),
  ).run({ total: 1 });
  expect(run.state).toMatchObject({ total: 6, text: "saw 1" });
});

describe("parallel writes", () => {
  it("merges only the fields that changed", async () => {
    const run = await parallel(
      (state) => ({ text: "l", other: state.other }),
      (state) => ({ text: state.text, other: "r" }),
    ).run({});
    expect(run.state).toMatchObject({ text: "l", other: "r" });
  });

  it("sees no conflict in equal values, nor in a write after the join", async () => {
    const built = start()
      .node("left", () => ({ text: "same" }))
      .node("right", () => ({ text: "same" }))
      .node("join", () => ({ text: "joined" }))
      .node(
        "aside",
        after(3, () => ({ other: "aside" })),
      )
      .entry(["aside", "left", "right"])
      .edge(["left", "right"], "join")
      .build();
    expect((await built.run({})).state).toMatchObject({ text: "joined", other: "aside" });
  });

  it("names the field and both nodes of a true conflict, whichever finished first", async () => {
    const error = await failureOf(
      parallel(
        after(2, () => ({ text: "l" })),
        () => ({ text: "r" }),
      ).run({}),
    );
    expect(error).toMatchObject({
      code: "conflict",
      details: { field: "text", nodes: ["left", "right"] },
    });
    expect(error.message).toContain(
      'Nodes "left" and "right" of graph "g" gave "text" different values',
    );
  });

  it("finds a conflict between branches that never join", async () => {
    const built = start()
      .node("a", () => ({ text: "a" }))
      .node("b", () => ({ text: "b" }))
      .entry(["a", "b"])
      .build();
    expect((await failureOf(built.run({}))).code).toBe("conflict");
  });
});

describe("a join", () => {
  const timesOf = (node, { path }) => path.filter((name) => name === node).length;

  it("does not wait for a branch that a route left out, or that ended", async () => {
    const run = await start("pick a b c join")
      .entry("pick")
      .route("pick", ["a", "b", "c"], () => ["a", "b"])
      .route("b", ["join"], () => END)
      .edge(["a", "c"], "join")
      .build()
      .run({});
    expect(run.state.log).toEqual(["pick", "a", "join", "b"]);
  });

  it("waits for a branch that is in a loop of its own", async () => {
    const run = await start("agent quick join")
      .node(
        "tools",
        after(1, () => ({ total: 1 })),
      )
      .entry(["quick", "agent"])
      .route("agent", ["tools", "join"], ({ total }) => (total < 3 ? "tools" : "join"))
      .edge("tools", "agent")
      .edge("quick", "join")
      .build()
      .run({});
    expect([timesOf("join", run), run.path.at(-1), run.state.total]).toEqual([1, "join", 3]);
  });

  it("runs once in each round of a loop around it", async () => {
    const run = await start("agent fast")
      .node(
        "slow",
        after(2, () => ({ total: 1 })),
      )
      .entry("agent")
      .route("agent", ["fast", "slow"], ({ total }) => (total < 3 ? ["fast", "slow"] : END))
      .edge(["fast", "slow"], "agent")
      .build()
      .run({});
    expect(run.path.join(" ")).toBe(`${"agent fast slow ".repeat(3)}agent`);
  });

  it.each([[["a1", "b"]], [["b", "a1"]]])(
    "waits for a branch that it can loop back into (%j)",
    async (entries) => {
      const run = await start("a1 b")
        .node("a2", after(2, logs))
        .node("join", () => ({ total: 1 }))
        .entry(entries)
        .edge("a1", "a2")
        .edge(["a2", "b"], "join")
        .route("join", ["a1"], ({ total }) => (total < 2 ? "a1" : END))
        .build()
        .run({});
      expect(run.path.slice(2)).toEqual(["a2", "join", "a1", "a2", "join"]);
    },
  );

  it("is not stuck when two joins could each lead to the other", async () => {
    const run = await start("x y")
      .entry(["x", "y"])
      .route("x", ["y"], () => END)
      .route("y", ["x"], () => END)
      .build()
      .run({});
    expect(run.state.log).toEqual(["x", "y"]);
  });

  it("runs once and after all before it, to one state under any timing, in random graphs", async () => {
    const sources = fc.array(fc.uniqueArray(fc.nat(), { maxLength: 3 }), {
      minLength: 2,
      maxLength: 9,
    });
    const timing = fc.array(fc.nat(3), { minLength: 9, maxLength: 9 });
    const check = async (given, ...timings) => {
      const before = given.map((from, index) => [
        ...new Set(index > 0 ? from.map((n) => `n${n % index}`) : []),
      ]);
      const states = [];
      for (const turns of timings) {
        const builder = start();
        for (const [index, from] of before.entries()) {
          const node = (state, step) => {
            expect(state.log).toEqual(expect.arrayContaining(from));
            return logs(state, step);
          };
          builder.node(`n${index}`, after(turns[index], node));
          if (from.length > 0) builder.edge(from, `n${index}`);
          else builder.entry(`n${index}`);
        }
        states.push((await builder.build().run({})).state);
      }
      expect(states[1]).toEqual(states[0]);
      expect(states[0].log.toSorted()).toEqual(before.map((_, index) => `n${index}`));
    };
    await fc.assert(fc.asyncProperty(sources, timing, timing, check), { seed: 39, numRuns: 300 });
  });
});

describe("a fan-out", () => {
  const over = (items, each, options, nodeOptions) =>
    start("split gather")
      .node("each", each, nodeOptions)
      .entry("split")
      .fanOut("split", "each", () => items, options)
      .edge("each", "gather");

  it("runs once for each item, a few at a time, and merges in the order of the list", async () => {
    let [running, most] = [0, 0];
    const each = async (state, step) => {
      most = Math.max(most, ++running);
      await after(5 - step.index, () => running--)(state, step);
      return { log: [step.item] };
    };
    const run = await over([..."abcde"], each, { maxConcurrent: 2 })
      .build()
      .run({});
    expect(run.state.log).toEqual(["split", ..."abcde", "gather"]);
    expect(run.outputs.each).toEqual([..."abcde"].map((item) => ({ log: [item] })));
    expect(most).toBe(2);
  });

  it("sends an agent the item", async () => {
    const upper = defineAgent("upper", ({ content }) => reply(content.toUpperCase()));
    const run = await over(["a", "b"], upper, {}, { output: (word) => ({ log: [word] }) })
      .build()
      .run({});
    expect([run.outputs.each, run.state.log]).toEqual([
      ["A", "B"],
      ["split", "A", "B", "gather"],
    ]);
  });

  it("goes on to the next node when the list is empty", async () => {
    expect((await over([], logs).build().run({})).path).toEqual(["split", "gather"]);
  });

  it("recovers each failed item by itself, and gathers once", async () => {
    const each = (_state, { item }) =>
      item > 0 ? { total: item } : Promise.reject(new Error("no"));
    const run = await over([1, -2, 3, -4], each)
      .node(
        "recover",
        after(2, (_state, { item }) => ({ log: [`lost ${item}`] })),
      )
      .onError("each", "recover")
      .edge("recover", "gather")
      .build()
      .run({});
    expect(run.state).toMatchObject({ total: 4, log: ["split", "lost -2", "lost -4", "gather"] });
  });

  it("takes as many items as its bound, whatever the step limit, and names the bound past that", async () => {
    const count = (items) =>
      over(Array(items).fill(1), () => ({ total: 1 }))
        .build({ maxSteps: 3 })
        .run({});
    expect((await count(10_000)).state.total).toBe(10_000);
    await expect(count(10_001)).rejects.toThrow("raise maxBranches");
  });
});
