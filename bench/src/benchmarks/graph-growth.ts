import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Store, stringifyValue } from "@shalejs/core";
import { END, graph } from "@shalejs/graph";
import { defineState, field, reducers } from "@shalejs/state";
import { memoryStore, openStore } from "@shalejs/store";
import { z } from "zod";
import * as peer from "../graphs/langgraph.ts";
import { figureOf } from "../harness/statistics.ts";
import { digits, judged, table } from "../harness/table.ts";

export const summary = "what 1,000 and 10,000 appending steps store and take, against LangGraph.js";

const ROUNDS = 5;
const append = () => ({ notes: [randomBytes(150).toString("hex")] });
const Notes = defineState({
  notes: field(z.array(z.string()), { default: [], reducer: reducers.append }),
});

function checkLength(notes: readonly string[], steps: number): void {
  if (notes.length !== steps) throw new Error(`${steps} steps left ${notes.length} notes.`);
}

/** Gives the milliseconds that the run took. */
async function runShale(store: Store, steps: number): Promise<number> {
  const built = graph("growth", Notes)
    .node("append", append)
    .entry("append")
    .route("append", ["append"], ({ notes }) => (notes.length < steps ? "append" : END))
    .build({ store, maxSteps: steps });
  const startedAt = performance.now();
  await built.run({}, { runId: "run" });
  const ms = performance.now() - startedAt;
  checkLength((await built.runs.read("run")).state.notes, steps);
  return ms;
}

/** The bytes of its records and snapshots, as a store writes them. */
async function inMemory(steps: number) {
  const store = memoryStore();
  const ms = await runShale(store, steps);
  const all = { limit: Infinity };
  const stored = [
    ...(await store.read(["shale.graph", "growth", "runs"], "run", all)),
    ...(await store.list(["shale.graph", "growth", "snapshots", "run"], all)),
  ];
  return {
    ms,
    bytes: stored.reduce((sum, { value }) => sum + Buffer.byteLength(stringifyValue(value)), 0),
  };
}

/** The bytes of the whole file. */
async function onSqlite(steps: number) {
  const folder = mkdtempSync(join(tmpdir(), "shale-bench-"));
  try {
    const store = await openStore(`sqlite:${join(folder, "runs.db")}`);
    const ms = await runShale(store, steps).finally(() => store.close());
    return { ms, bytes: statSync(join(folder, "runs.db")).size };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The bytes of the checkpoints, their metadata and the writes that its saver holds. */
async function langGraphBytes(steps: number): Promise<number> {
  const notes = new peer.DeltaChannel<string[], string[]>((all, writes) => all.concat(...writes));
  const saver = new peer.MemorySaver();
  const built = new peer.StateGraph(peer.Annotation.Root({ notes }))
    .addNode("append", append)
    .addEdge(peer.START, "append")
    .addConditionalEdges("append", (state) => (state.notes.length < steps ? "append" : peer.END))
    .compile({ checkpointer: saver });
  const last = await built.invoke(
    { notes: [] },
    { configurable: { thread_id: "run" }, recursionLimit: steps + 1 },
  );
  checkLength(last.notes, steps);
  const bytesIn = (value: unknown): number =>
    value instanceof Uint8Array
      ? value.length
      : typeof value === "object" && value !== null
        ? Object.values(value).reduce((sum: number, part) => sum + bytesIn(part), 0)
        : 0;
  return bytesIn([saver.storage, saver.writes]);
}

export async function run(): Promise<string[]> {
  const [own, theirs] = [(await inMemory(1000)).bytes, await langGraphBytes(1000)];
  const stored = table(
    ["Work", "Shale, MB", "LangGraph's DeltaChannel", "Shale stores", "Target"],
    [
      [
        "1,000 steps of 300 bytes",
        digits(own / 1e6),
        digits(theirs / 1e6),
        ...judged(theirs / own, "× less", { atLeast: 3 }),
      ],
    ],
  );

  const rows: string[][] = [];
  for (const [name, measure] of [
    ["Memory", inMemory],
    ["SQLite", onSqlite],
  ] as const) {
    await measure(10_000);
    const rounds: { ms: number; bytes: number }[][] = [];
    for (let round = 0; round < ROUNDS; round++)
      rounds.push([await measure(1000), await measure(10_000)]);
    for (const [unit, label, scale, atMost] of [
      ["bytes", "MB", 1e-6, 12],
      ["ms", "ms", 1, 15],
    ] as const) {
      const [short = 0, long = 0] = [0, 1].map(
        (size) => figureOf(rounds.map((pair) => pair[size]?.[unit] ?? 0)).median * scale,
      );
      rows.push([
        `${name}, ${label}`,
        digits(short),
        digits(long),
        ...judged(long / short, "×", { atMost }),
      ]);
    }
  }
  return [stored, table(["Store", "1,000 steps", "10,000 steps", "Ratio", "Target"], rows)];
}
