import { Link } from "wouter";
import type { AgentFigures, Figures } from "../api/types.ts";
import { duration, percent } from "../ui/format.ts";
import { Notice } from "../ui/layout.tsx";
import { useRange } from "../ui/range.tsx";
import type { Series } from "./plot.tsx";

type Point = AgentFigures["series"][number];

export function seriesOf(
  agent: AgentFigures,
  name: string,
  colour: string,
  read: (point: Point) => number | undefined,
): Series {
  return { name, colour: `var(--${colour})`, values: agent.series.map(read) };
}

export function errorRate({ calls, errors }: Figures): number | undefined {
  return calls > 0 ? errors / calls : undefined;
}

export function ErrorRate({ figures }: { figures: Figures }) {
  return (
    <span className={figures.errors > 0 ? "bad" : "muted"}>{percent(errorRate(figures) ?? 0)}</span>
  );
}

export function latency(ms: number | undefined): string {
  return ms === undefined ? "–" : duration(ms);
}

export function NoCalls() {
  return (
    <Notice icon="agent" title={`No calls in the last ${useRange().words}`}>
      <p>A call counts here once it has finished. Choose a longer period, or connect an agent.</p>
      <Link href="/connect" className="button">
        How to connect
      </Link>
    </Notice>
  );
}
