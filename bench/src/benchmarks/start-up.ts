import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { type Figure, figureOf } from "../harness/statistics.ts";
import { against, table, withSpread } from "../harness/table.ts";

export const summary = "importing Shale against cockatiel, and shale --help against a bare Node";

const ROUNDS = 41;
const SHALE = ["@shalejs/core", "@shalejs/middleware", "@shalejs/compose"];
const BIN = fileURLToPath(
  new URL("bin/shale.js", import.meta.resolve("@shalejs/cli/package.json")),
);
const cwd = fileURLToPath(new URL(".", import.meta.url));

const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd, encoding: "utf8" });

/** The milliseconds that a new process spends in `load`, by its own clock. */
function loading(type: "module" | "commonjs", load: string): () => number {
  const program = `const start = performance.now(); ${load}; console.log(performance.now() - start)`;
  return () => Number(node(`--input-type=${type}`, "--eval", program));
}

const importing = (names: string[]) =>
  loading("module", names.map((name) => `await import("${name}")`).join(";"));
const requiring = (names: string[]) =>
  loading("commonjs", names.map((name) => `require("${name}")`).join(";"));

/** The milliseconds from starting a process to its end. */
function running(...args: string[]): () => number {
  return () => {
    const start = performance.now();
    node(...args);
    return performance.now() - start;
  };
}

/** The two take turns, after one run each that fills the file cache. */
function interleaved(shale: () => number, peer: () => number): [Figure, Figure] {
  const rounds = Array.from({ length: ROUNDS + 1 }, (_, round) =>
    round % 2 ? { shale: shale(), peer: peer() } : { peer: peer(), shale: shale() },
  ).slice(1);
  return [figureOf(rounds.map((each) => each.shale)), figureOf(rounds.map((each) => each.peer))];
}

export async function run(): Promise<string[]> {
  const cases = [
    ["`import` of the three", "cockatiel", importing(SHALE), importing(["cockatiel"]), 1],
    ["`require` of the three", "cockatiel", requiring(SHALE), requiring(["cockatiel"]), undefined],
    ["`shale --help`", "`node -e 0`", running(BIN, "--help"), running("-e", "0"), 3],
  ] as const;
  const rows = cases.map(([work, name, shale, peer, atMost]) => {
    const [own, other] = interleaved(shale, peer);
    const ratio = against(own, other, atMost && { atMost });
    return [work, withSpread(own), name, withSpread(other), ...ratio];
  });
  return [table(["Work", "Shale, ms", "Peer", "Peer, ms", "Shale takes", "Target"], rows)];
}
