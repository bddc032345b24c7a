import { Link } from "wouter";
import { ErrorRate, latency, NoCalls } from "../agents/figures.tsx";
import { useApi } from "../api/queries.ts";
import type { AgentMap } from "../api/types.ts";
import { itemPath, useParams, withParams } from "../ui/address.ts";
import { count } from "../ui/format.ts";
import { Page } from "../ui/layout.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { FIGURES_EVERY_MS, RangePicker, useRange } from "../ui/range.tsx";
import { Graph } from "./graph.tsx";

export function MapPage() {
  const [{ range }] = useParams();
  const map = useApi<AgentMap>("/api/map", { withinMs: useRange().ms }, FIGURES_EVERY_MS);
  const hrefOf = (agent: string) => withParams(itemPath("/agents", agent), { range });
  return (
    <Page title="Map" actions={<RangePicker />}>
      <Loaded query={map}>
        {(data) =>
          data.agents.length === 0 ? (
            <NoCalls />
          ) : (
            <>
              <Graph map={data} hrefOf={hrefOf} />
              {data.edges.length > 0 && <EdgeTable edges={data.edges} hrefOf={hrefOf} />}
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

function EdgeTable(props: { edges: AgentMap["edges"]; hrefOf(agent: string): string }) {
  return (
    <table className="table" aria-label="Calls between agents">
      <thead>
        <tr>
          <th>Caller</th>
          <th>Called</th>
          <th className="number">Calls</th>
          <th className="number">Errors</th>
          <th className="number roomy-only">p50</th>
          <th className="number roomy-only">p95</th>
        </tr>
      </thead>
      <tbody>
        {props.edges.map((edge) => (
          <tr key={JSON.stringify([edge.caller, edge.callee])}>
            <td>{edge.caller}</td>
            <td>
              <Link className="row-link" href={props.hrefOf(edge.callee)}>
                {edge.callee}
              </Link>
            </td>
            <td className="number">{count(edge.calls)}</td>
            <td className="number">
              <ErrorRate figures={edge} />
            </td>
            <td className="number roomy-only">{latency(edge.p50Ms)}</td>
            <td className="number roomy-only">{latency(edge.p95Ms)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
