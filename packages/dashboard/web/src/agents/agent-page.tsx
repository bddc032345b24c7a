import { Link } from "wouter";
import { useApi } from "../api/queries.ts";
import type { AgentFigures, AgentList, Page as Part, Period, Run } from "../api/types.ts";
import { RunTable } from "../runs/run-table.tsx";
import { useParams, withParams } from "../ui/address.ts";
import { compact, count, duration, percent } from "../ui/format.ts";
import { Page, Stat } from "../ui/layout.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { FIGURES_EVERY_MS, RangePicker, useRange } from "../ui/range.tsx";
import { SpendingStats, tokensOf } from "../ui/spending.tsx";
import { Chart } from "./chart.tsx";
import { errorRate, latency, NoCalls, seriesOf } from "./figures.tsx";

export function AgentPage({ id }: { id: string }) {
  const [{ range }] = useParams();
  const query = { agent: id, withinMs: useRange().ms };
  const list = useApi<AgentList>("/api/agents", query, FIGURES_EVERY_MS);
  return (
    <Page
      title={id}
      parent={{ title: "Agents", href: withParams("/agents", { range }) }}
      actions={<RangePicker />}
    >
      <Loaded query={list}>
        {({ agents: [agent], ...period }) =>
          agent ? <Charts agent={agent} period={period} /> : <NoCalls />
        }
      </Loaded>
      {list.data && <LatestRuns agent={id} />}
    </Page>
  );
}

function LatestRuns({ agent }: { agent: string }) {
  const runs = useApi<Part<Run>>("/api/runs", { agent, limit: 8 }).data?.items ?? [];
  if (runs.length === 0) return null;
  return (
    <section aria-label="Latest runs">
      <div className="toolbar row">
        <h2>Latest runs</h2>
        <Link className="link push" href={withParams("/runs", { agent })}>
          All runs with this agent
        </Link>
      </div>
      <RunTable runs={runs} />
    </section>
  );
}

function Charts({ agent, period }: { agent: AgentFigures; period: Period }) {
  const minutes = period.stepMs / 60_000;
  return (
    <div className="stack padded">
      <dl className="stats">
        <Stat label="Calls">{count(agent.calls)}</Stat>
        <Stat
          label="Errors"
          tone={agent.errors > 0 ? "bad" : undefined}
          note={`${count(agent.errors)} failed`}
        >
          {percent(errorRate(agent) ?? 0)}
        </Stat>
        <Stat label="p50">{latency(agent.p50Ms)}</Stat>
        <Stat label="p95">{latency(agent.p95Ms)}</Stat>
        <Stat label="p99">{latency(agent.p99Ms)}</Stat>
        <SpendingStats usage={agent.usage} />
      </dl>
      <div className="charts">
        <Chart
          title="Calls per minute"
          shape="bars"
          period={period}
          format={compact}
          series={[
            seriesOf(agent, "All", "series-0", (point) => point.calls / minutes),
            seriesOf(agent, "Failed", "mark-bad", (point) => point.errors / minutes),
          ]}
        />
        <Chart
          title="Error rate"
          shape="lines"
          period={period}
          format={percent}
          series={[seriesOf(agent, "Failed", "mark-bad", errorRate)]}
        />
        <Chart
          title="Latency"
          shape="lines"
          period={period}
          format={duration}
          series={[
            seriesOf(agent, "p99", "series-2", (point) => point.p99Ms),
            seriesOf(agent, "p95", "series-1", (point) => point.p95Ms),
            seriesOf(agent, "p50", "series-0", (point) => point.p50Ms),
          ]}
        />
        {tokensOf(agent.usage) > 0 && (
          <Chart
            title="Tokens per minute"
            shape="bars"
            period={period}
            format={compact}
            series={[
              seriesOf(agent, "All", "series-1", (point) => tokensOf(point.usage) / minutes),
              seriesOf(agent, "Out", "series-2", (point) => point.usage.outputTokens / minutes),
            ]}
          />
        )}
      </div>
    </div>
  );
}
