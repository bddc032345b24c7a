import { Link } from "wouter";
import { useApi } from "../api/queries.ts";
import type { AgentFigures, AgentList } from "../api/types.ts";
import { itemPath, useParams, withParams } from "../ui/address.ts";
import { count } from "../ui/format.ts";
import { Page } from "../ui/layout.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { FIGURES_EVERY_MS, RangePicker, useRange } from "../ui/range.tsx";
import { isSpent, SpendingCells, SpendingHeads } from "../ui/spending.tsx";
import { ErrorRate, latency, NoCalls, seriesOf } from "./figures.tsx";
import { Plot } from "./plot.tsx";

export function AgentsPage() {
  const list = useApi<AgentList>("/api/agents", { withinMs: useRange().ms }, FIGURES_EVERY_MS);
  return (
    <Page title="Agents" actions={<RangePicker />}>
      <Loaded query={list}>
        {({ agents, truncated }) =>
          agents.length === 0 ? (
            <NoCalls />
          ) : (
            <div>
              <AgentTable agents={agents} />
              {truncated && <p className="padded muted">Only the busiest agents are shown.</p>}
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}

function AgentTable({ agents }: { agents: readonly AgentFigures[] }) {
  const [{ range }] = useParams();
  const anySpent = agents.some(({ usage }) => isSpent(usage));
  return (
    <table className="table agents" aria-label="Agents">
      <thead>
        <tr>
          <th>Agent</th>
          <th className="spark roomy-only">Calls and errors</th>
          <th className="number">Calls</th>
          <th className="number">Errors</th>
          <th className="spark wide-only">Latency, p95</th>
          <th className="number wide-only">p50</th>
          <th className="number">p95</th>
          {anySpent && <SpendingHeads />}
        </tr>
      </thead>
      <tbody>
        {agents.map((agent) => (
          <tr key={agent.name}>
            <td>
              <Link
                href={withParams(itemPath("/agents", agent.name), { range })}
                className="row-link"
              >
                {agent.name}
              </Link>
            </td>
            <td className="spark roomy-only">
              <Plot
                shape="bars"
                series={[
                  seriesOf(agent, "Calls", "series-0", (point) => point.calls),
                  seriesOf(agent, "Errors", "mark-bad", (point) => point.errors),
                ]}
              />
            </td>
            <td className="number">{count(agent.calls)}</td>
            <td className="number">
              <ErrorRate figures={agent} />
            </td>
            <td className="spark wide-only">
              <Plot
                shape="lines"
                series={[seriesOf(agent, "p95", "series-1", (point) => point.p95Ms)]}
              />
            </td>
            <td className="number wide-only">{latency(agent.p50Ms)}</td>
            <td className="number">{latency(agent.p95Ms)}</td>
            {anySpent && <SpendingCells usage={agent.usage} />}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
