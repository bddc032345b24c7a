// The half of `compare` that runs in a contender's own process.
import { inspect } from "node:util";
import { callExport } from "./isolate.ts";
import { percentile } from "./statistics.ts";

export const DRIVE = import.meta.url;

/** One piece of work, which is done over and over. */
export interface Operation<Result = unknown> {
  run(): Promise<Result>;
  /** Whether the result is right. A wrong one ends the benchmark. */
  check(result: Result): boolean;
  /** How often the innermost work has run, where the result alone would not show a skipped call. */
  runs?(): number;
}

export interface Load {
  count: number;
  inFlight: number;
  /** Whether to time each operation, which costs too much for the quickest. */
  timed: boolean;
}

let prepared: Operation;

export async function prepare(module: string, name: string, args: unknown[]): Promise<void> {
  prepared = (await callExport({ module, name, args })) as Operation;
}

/** The CPU time that this process has used: user and system, on all its threads. */
export function cpuMicros(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

export async function drive({ count, inFlight, timed }: Load, operation = prepared) {
  const latencies: number[] = [];
  const runsBefore = operation.runs?.() ?? 0;
  let left = count;
  async function caller() {
    while (left-- > 0) {
      const sentAt = timed ? performance.now() : 0;
      const result = await operation.run();
      if (timed) latencies.push((performance.now() - sentAt) * 1000);
      if (operation.check(result)) continue;
      throw new Error(
        `A contender gave a wrong result: ${inspect(result, { maxStringLength: 80 })}`,
      );
    }
  }

  const [cpuBefore, startedAt] = [cpuMicros(), performance.now()];
  await Promise.all(Array.from({ length: inFlight }, caller));
  const [cpu, wallMs] = [cpuMicros() - cpuBefore, performance.now() - startedAt];

  const runs = operation.runs ? operation.runs() - runsBefore : count;
  if (runs !== count) throw new Error(`A contender did the work ${runs} times in ${count} calls.`);
  return {
    cpuMicros: cpu / count,
    perSecond: (count * 1000) / wallMs,
    p50Micros: percentile(latencies, 50),
    p99Micros: percentile(latencies, 99),
  };
}
