import { type Ending, simulate, type World } from "../experiments/simulate.ts";
import { breaksAtFull, errorsGo, slowerBy, treacherous } from "../experiments/worlds.ts";
import { isolated } from "../harness/isolate.ts";
import { percentile } from "../harness/statistics.ts";
import { digits, judged, type Target, table } from "../harness/table.ts";

export const summary =
  "how often an experiment on a fix decides rightly, and after how many sessions";

const OUTCOMES = {
  "declared better": ({ declaredBetter }) => declaredBetter,
  "rolled back as harmful": ({ verdict }) => verdict === "errors" || verdict === "latency",
  "withdrawn for no effect": ({ verdict }) => verdict === "no_effect",
  "rolled out within 20,000 sessions": ({ verdict, sessions }) =>
    verdict === "rolled_out" && sessions <= 20_000,
} satisfies Record<string, (ending: Ending) => boolean>;

interface Case {
  name: string;
  world: World;
  runs: number;
  rows: [outcome: keyof typeof OUTCOMES, share?: Target, treatedSessions?: Target][];
}

const HARMLESS: Case["rows"] = [
  ["declared better", { atMost: 5 }],
  ["rolled back as harmful", { atMost: 5 }],
  ["withdrawn for no effect"],
];

const CASES: Case[] = [
  { name: "No effect, 10% errors", world: errorsGo(0.1, 0.1), runs: 1000, rows: HARMLESS },
  {
    name: "Errors fall from 20% to 10%",
    world: errorsGo(0.2, 0.1),
    runs: 200,
    rows: [["rolled out within 20,000 sessions", { atLeast: 90 }]],
  },
  {
    name: "The same, at ten sessions a second",
    world: { ...errorsGo(0.2, 0.1), sessionsPerSecond: 10 },
    runs: 100,
    rows: [["rolled out within 20,000 sessions", { atLeast: 90 }]],
  },
  {
    name: "Errors rise from 10% to 30%",
    world: errorsGo(0.1, 0.3),
    runs: 1000,
    rows: [["rolled back as harmful", { atLeast: 99 }, { atMost: 200 }]],
  },
  { name: "No effect, drifting", world: treacherous, runs: 100, rows: HARMLESS },
  { name: "Four times as slow", world: slowerBy(4), runs: 100, rows: [["rolled back as harmful"]] },
  {
    name: "2.5 times as slow",
    world: slowerBy(2.5),
    runs: 100,
    rows: [["rolled back as harmful"], ["withdrawn for no effect"], ["declared better"]],
  },
  { name: "Breaks at 100%", world: breaksAtFull, runs: 100, rows: [["rolled back as harmful"]] },
];

/** The even or the odd runs of each case, so that two cores can share them. */
export function simulateHalf(half: number): Ending[][] {
  return CASES.map(({ name, world, runs }) =>
    Array.from({ length: runs / 2 }, (_, run) => simulate(world, `${name} ${2 * run + half}`)),
  );
}

export async function run(): Promise<string[]> {
  const halves = await Promise.all([0, 1].map((n) => isolated(import.meta.url, simulateHalf, n)));
  const rows = CASES.flatMap(({ name, runs, rows }, place) => {
    const endings = halves.flatMap((half) => half[place] ?? []);
    return rows.map(([outcome, share, treatedTarget], row) => {
      const such = endings.filter(OUTCOMES[outcome]);
      const sessions = such.map((ending) => ending.sessions);
      const treated = such.map((ending) => ending.treatedSessions);
      const needed = [
        `${digits(percentile(sessions, 50))} (${digits(percentile(sessions, 95))})`,
        ...judged(percentile(treated, 50), "", treatedTarget),
      ];
      return [
        ...(row === 0 ? [name, digits(runs)] : ["", ""]),
        outcome,
        ...judged((100 * such.length) / runs, "%", share),
        ...(such.length > 0 ? needed : []),
      ];
    });
  });
  const needs = ["Sessions, median (p95)", "Treated, median", "Target"];
  return [table(["Case", "Runs", "Outcome", "Share", "Target", ...needs], rows)];
}
