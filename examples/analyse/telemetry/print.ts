import { initMetrics } from "@shalejs/observability";
import type { Span } from "./spans.ts";
import { waterfall } from "./waterfall.ts";

/** Prints the spans that every process has finished since the last time. */
export async function printTrace(sources: readonly (() => Promise<Span[]>)[]): Promise<void> {
  const spans = await Promise.all(sources.map((take) => take()));
  console.log(`\n${waterfall(spans.flat())}`);
}

/** Prints the counters, as Prometheus would read them. */
export async function printMetrics(): Promise<void> {
  const server = await initMetrics({ port: 0 });
  const page = await (await fetch(server.url)).text();
  await server.close();
  console.log(`\n${page.match(/^shale_(requests|events)_total.*/gm)?.join("\n")}`);
}
