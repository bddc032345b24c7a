import { compare } from "../harness/compare.ts";
import { ratioOf } from "../harness/statistics.ts";
import { judged, table, withSpread } from "../harness/table.ts";
import type { PeerName } from "../transports/peer.ts";
import { contender, echoes } from "../transports/work.ts";

export const summary = "cost of a byte in messages of 1 MiB and 10 MiB, on each transport";

const MIB = 1024 * 1024;

/** Those of one family take turns in one run. */
const FAMILIES: Record<string, PeerName>[] = [
  { "Shale, HTTP": { peer: "shale", variant: "http" }, "node:http": { peer: "node-http" } },
  {
    "Shale, gRPC": { peer: "shale", variant: "grpc" },
    "Shale, gRPC multiplexed": { peer: "shale", variant: "multiplex" },
    "grpc-js": { peer: "grpc-js" },
  },
  { "Shale, WebSocket": { peer: "shale", variant: "ws" }, ws: { peer: "ws" } },
];

export async function run(): Promise<string[]> {
  const rows: string[][] = [];
  for (const family of FAMILIES) {
    const contenders = Object.entries(family).flatMap(([name, peer]) =>
      [1, 10].map((size) => [`${name} ${size}`, contender(echoes, { ...peer, bytes: size * MIB })]),
    );
    const plan = { warmUpMs: 2000, roundMs: 250, rounds: 7 };
    const results = await compare(Object.fromEntries(contenders), plan);
    for (const [name, { peer }] of Object.entries(family)) {
      const [small, large] = [results[`${name} 1`]?.cpuMicros, results[`${name} 10`]?.cpuMicros];
      if (!small || !large) throw new Error(`${name} was not measured.`);
      const ratio = ratioOf(large, small) / 10;
      const target = peer === "shale" ? { atMost: 2 } : undefined;
      const costs = [withSpread(small, 1000 / MIB), withSpread(large, 100 / MIB)];
      rows.push([name, ...costs, ...judged(Math.max(ratio, 1 / ratio), "×", target)]);
    }
  }
  const heads = ["Contender", "CPU a byte at 1 MiB, ns", "At 10 MiB, ns", "Apart by", "Target"];
  return [table(heads, rows)];
}
