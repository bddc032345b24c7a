import { defineAgent, describeAgent, reply } from "@shalejs/core";
import { retry } from "@shalejs/middleware";
import { expect, it } from "vitest";
import { logs, Work, withNodes } from "./fixtures/states.ts";
import { END, graph } from "./index.ts";

const start = (names = "a b") => withNodes(graph("g", Work), names);
const echo = defineAgent("echo", (input) => reply(input.content));

it("names every unknown and unreachable node at once", () => {
  const builder = start("a b lost").entry("a").edge("a", ["b", "typo"]).onError("ghost", "b");
  expect(() => builder.build()).toThrow(
    'Graph "g" cannot be built. It has no node "ghost", "typo". Its nodes are: a, b, lost. No path from the entry reaches "lost".',
  );
});

it.each([
  [() => start().build(), "no entry"],
  [() => start("a a"), 'a node "a" already'],
  [() => start(END), "cannot be a node's name"],
  [() => start().edge("a", []), "named by a string"],
  [() => start().route("a", () => "b"), "its targets and a function"],
  [() => start().onError("a", "b").onError("a", "b"), "an error edge already"],
  [() => start().onError("a", { text: "x" }), "default"],
  [() => graph("g", { text: "" }), "defineState"],
  [() => graph("g", Work).node("a", 7).entry("a").build(), "a function, an agent or"],
  [() => graph("g", Work).node("a", "./module.js").entry("a").build(), '"module:export"'],
  [() => graph("g", Work).node("a", echo, { output: "txet" }).entry("a").build(), '"text"'],
  [
    () => graph("g", Work).node("a", logs, { output: "text" }).entry("a").build(),
    "takes no input or output",
  ],
  [
    () => graph("g", Work).node("a", logs, { use: retry() }).entry("a").build(),
    "a list of middleware",
  ],
  [() => start("a").entry("a").build({ store: Promise.resolve() }), "await openStore"],
  [() => start("a").entry("a").build({ keepSteps: 5 }), "needs a store"],
  [
    () =>
      start("a")
        .entry("a")
        .build({ hooks: { befor() {} } }),
    "befor",
  ],
])("refuses mistake %# with a clear error", (make, problem) => {
  expect(make).toThrow(problem);
});

it("is not changed by what its builder does later", async () => {
  const builder = start("a").entry("a");
  const first = builder.build();
  const second = builder.node("b", logs).edge("a", "b").build();
  expect([(await first.run({})).path, (await second.run({})).path]).toEqual([["a"], ["a", "b"]]);
});

it("orders its nodes, whatever order they were added in, and whatever cycles they have", () => {
  const built = start("join right left2 left1 fork")
    .entry("fork")
    .edge("fork", ["left1", "right"])
    .edge("left1", "left2")
    .edge(["left2", "right"], "join")
    .route("join", ["fork"], () => END)
    .build();
  expect(built.order).toEqual(["fork", "left1", "left2", "right", "join"]);
});

it("draws each kind of edge, and keeps names as text", () => {
  const built = start('plan each_one <b>"x" fix')
    .entry("plan")
    .fanOut("plan", "each_one", () => [])
    .edge("each_one", '<b>"x"')
    .route('<b>"x"', ["plan", END], () => END)
    .onError("each_one", "fix")
    .build();
  expect(built.toMermaid().split("\n  ")).toEqual([
    "flowchart TD",
    "begin([start])",
    'n0["plan"]',
    'n1["each_one"]',
    'n2["#60;b#62;#34;x#34;"]',
    'n3["fix"]',
    'done(["end"])',
    "begin --> n0",
    "n0 ==>|each| n1",
    "n1 --> n2",
    "n1 -.->|error| n3",
    "n2 -.-> n0",
    "n2 -.-> done",
    "n3 --> done",
  ]);
});

it("shows its agents in its description, and closes them", async () => {
  let closed = 0;
  const member = defineAgent("member", () => reply(""), { close: () => void closed++ });
  const built = start("a").node("b", member).entry("a").edge("a", "b").build();
  expect(describeAgent(built)).toMatchObject({
    kind: "graph",
    options: { nodes: ["a", "b"] },
    children: [{ name: "member", label: "b" }],
  });
  await built.close();
  expect(closed).toBe(1);
});
