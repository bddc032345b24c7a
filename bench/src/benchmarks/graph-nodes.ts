import { graph } from "@shalejs/graph";
import { defineState } from "@shalejs/state";
import { memoryStore } from "@shalejs/store";
import { z } from "zod";
import { Annotation, MemorySaver, START, StateGraph } from "../graphs/langgraph.ts";
import { compare } from "../harness/compare.ts";
import type { Operation } from "../harness/drive.ts";
import { against, table, withSpread } from "../harness/table.ts";

export const summary = "a chain of 10 nodes, with and without a store, against LangGraph.js";

const NODES = Array.from({ length: 10 }, (_, index) => `node${index}`);
const addOne = ({ count }: { count: number }) => ({ count: count + 1 });
const check = (count: number) => count === NODES.length;

export function shale(durable: boolean): Operation<number> {
  const builder = graph("chain", defineState({ count: z.number() })).entry("node0");
  for (const [index, name] of NODES.entries()) {
    builder.node(name, addOne);
    if (index > 0) builder.edge(`node${index - 1}`, name);
  }
  const chain = builder.build(durable ? { store: memoryStore({ maxBytes: Infinity }) } : {});
  let runs = 0;
  return {
    run: async () => (await chain.run({ count: 0 }, { runId: `run${runs++}` })).state.count,
    check,
  };
}

export function langGraph(durable: boolean): Operation<number> {
  const State = Annotation.Root({ count: Annotation<number> });
  const builder = new StateGraph(State).addNode(
    NODES.map((name): [string, typeof addOne] => [name, addOne]),
  );
  for (const [index, name] of NODES.entries()) builder.addEdge(NODES[index - 1] ?? START, name);
  const chain = builder.compile(durable ? { checkpointer: new MemorySaver() } : {});
  let runs = 0;
  const run = async () =>
    (await chain.invoke({ count: 0 }, { configurable: { thread_id: `run${runs++}` } })).count;
  return { run, check };
}

export async function run(): Promise<string[]> {
  const rows: string[][] = [];
  for (const [work, durable, atLeast] of [
    ["No store", false, 50],
    ["In memory", true, 20],
  ] as const) {
    const shared = { module: import.meta.url, setup: durable };
    const results = await compare(
      { shale: { ...shared, prepare: shale }, peer: { ...shared, prepare: langGraph } },
      { warmUpMs: 3000 },
    );
    const [own, theirs] = [results.shale.cpuMicros, results.peer.cpuMicros];
    const perNode = 1 / NODES.length;
    rows.push([
      work,
      withSpread(own, perNode),
      withSpread(theirs, perNode),
      ...against(own, theirs, { atLeast }),
    ]);
  }
  return [table(["Checkpoints", "Shale, µs a node", "LangGraph.js", "Shale uses", "Target"], rows)];
}
