import { tsImport } from "tsx/esm/api";

type Machine = typeof import("../../../scripts/machine/index.ts");

/** What starts Redis and Postgres for the full tests. Only a benchmark's own process loads it. */
export function machine(): Promise<Machine> {
  return tsImport("../../../scripts/machine/index.ts", import.meta.url);
}
