import { setImmediate as turn } from "node:timers/promises";
import { memoryStore } from "@shalejs/store";
import fc from "fast-check";
import { expect, it } from "vitest";
import { logs, Work, withNodes } from "../fixtures/states.ts";
import { END, graph } from "../index.ts";

const wait = async (turns) => {
  for (let left = turns; left > 0; left--) await turn();
};
const after = (turns) => (state, step) => wait(turns).then(() => logs(state, step));
const counts = () => ({ total: 1 });
const until = (rounds, again) => (state) => (state.total < rounds ? again : END);

it.each([0, 5])("joins two branches that a route starts again (%i turns)", async (turns) => {
  const run = await withNodes(graph("g", Work), "a")
    .node("b", after(turns))
    .node("join", counts)
    .entry(["a", "b"])
    .edge(["a", "b"], "join")
    .route("join", ["a", "b"], until(2, ["a", "b"]))
    .build()
    .run({});
  expect(run.path.join(" ")).toBe("a b join a b join");
});

it.each([0, 5])(
  "runs a node beside a cycle each round, and a join there once (%i turns)",
  async (turns) => {
    const { path } = await withNodes(graph("g", Work), "a b join")
      .node("loop", (state) => wait(turns).then(() => counts(state)))
      .entry("loop")
      .route("loop", ["loop"], until(3, "loop"))
      .edge("loop", ["a", "b"])
      .edge(["a", "b"], "join")
      .build()
      .run({});
    expect(path.toSorted().join(" ")).toBe("a a a b b b join loop loop loop");
  },
);

it("gathers after two fan-outs in a row, when the first list is empty", async () => {
  const { path } = await withNodes(graph("g", Work), "split outer inner gather")
    .entry("split")
    .fanOut("split", "outer", () => [])
    .fanOut("outer", "inner", () => [1])
    .edge("inner", "gather")
    .build()
    .run({});
  expect(path).toEqual(["split", "gather"]);
});

const SIZE = 6;
const someNode = fc.nat(SIZE - 1);
const plans = fc.array(
  fc.record({
    from: someNode,
    edge: fc.option(someNode, { freq: 2 }),
    route: fc.uniqueArray(someNode, { maxLength: 2 }),
    fanOut: fc.option(someNode, { freq: 2 }),
    onError: fc.option(someNode, { freq: 2 }),
    pauses: fc.integer({ min: 0, max: 5 }).map((n) => n === 0),
  }),
  { minLength: SIZE, maxLength: SIZE },
);
const timings = fc.record({
  turns: fc.array(fc.nat(3), { minLength: 7, maxLength: 7 }),
  cancelAt: fc.nat(15),
});

/** Every way back closes once the log is long, so each run ends. */
function planned(plan, delay) {
  const builder = graph("g", Work);
  const young = ({ log }) => log.length < 9;
  for (const [index, { from, edge, route, fanOut, onError, pauses }] of plan.entries()) {
    const node = `n${index}`;
    builder.node(node, async (state, step) => {
      await delay();
      if (pauses && state.log.length < 4) await step.pause();
      if (onError !== null && young(state) && state.log.length % 3 === 1 && !step.error)
        throw new Error("No.");
      return { log: [`${node}/${step.item ?? ""}/${state.log.length}`] };
    });
    if (from < index) builder.edge(`n${from}`, node);
    else if (index === 0 || from === index) builder.entry(node);
    else builder.route(`n${index - 1}`, [node], () => node);
    if (edge > index) builder.edge(node, `n${edge}`);
    if (onError !== null) builder.onError(node, `n${onError}`);
    const targets = route.map((to) => `n${to}`);
    const some = (state) => targets.filter((_, at) => young(state) && (state.log.length + at) % 4);
    if (targets.length > 0) builder.route(node, targets, some);
    if (fanOut !== null && index % 2 === 0) {
      builder
        .node(`list${index}`, logs)
        .fanOut(`list${index}`, `n${fanOut}`, (state) => ["x", "y"].slice(state.log.length % 3));
      builder.route(node, [`list${index}`], (state) =>
        state.log.length < 5 ? `list${index}` : END,
      );
    }
  }
  return builder.build({ store: memoryStore() });
}

async function outcome(plan, { turns, cancelAt }) {
  const controller = new AbortController();
  let started = 0;
  const built = planned(plan, () => {
    if (++started === cancelAt) controller.abort();
    return wait(turns[started % turns.length]);
  });
  let run = await built.run({}, { runId: "r", signal: controller.signal }).catch((error) => {
    if (error.code !== "cancelled") throw error;
    return built.resume("r");
  });
  while (run.status === "paused") {
    const { id } = run.pauses[turns[0] % run.pauses.length];
    run = await built.resume("r", { answer: true, pause: id });
  }
  expect(await built.runs.read("r")).toEqual(run);
  return [run.state, run.path.toSorted()];
}

it("ends in one state in random cyclic graphs, however they are timed, paused and cancelled", async () => {
  const check = async (plan, one, other) => {
    expect(await outcome(plan, one)).toEqual(await outcome(plan, other));
  };
  await fc.assert(fc.asyncProperty(plans, timings, timings, check), {
    seed: 39,
    numRuns: 40,
  });
});
