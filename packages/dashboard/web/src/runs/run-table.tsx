import { Link } from "wouter";
import type { Run } from "../api/types.ts";
import { itemPath } from "../ui/address.ts";
import { Badge } from "../ui/controls.tsx";
import { count, duration, plural } from "../ui/format.ts";
import { share } from "../ui/scale.ts";
import { isSpent, SpendingCells, SpendingHeads } from "../ui/spending.tsx";
import { StatusIcon } from "../ui/status.tsx";
import { Ago } from "../ui/time.tsx";

export function RunTable({ runs }: { runs: readonly Run[] }) {
  const longestMs = Math.max(...runs.map((run) => run.durationMs));
  const anySpent = runs.some((run) => isSpent(run.usage));
  return (
    <table className="table runs" aria-label="Runs">
      <thead>
        <tr>
          <th>Run</th>
          <th className="number wide-only">Spans</th>
          {anySpent && <SpendingHeads />}
          <th className="number took">Duration</th>
          <th className="number started roomy-only">Started</th>
        </tr>
      </thead>
      <tbody>
        {runs.map((run) => (
          <tr key={run.id}>
            <td>
              <div className="row">
                <StatusIcon status={run.status} />
                <Link href={itemPath("/runs", run.id)} className="row-link clip run-name">
                  {run.name}
                </Link>
                <span className="clip muted gist">
                  {run.input ?? run.agents.filter((name) => name !== run.name).join(", ")}
                </span>
                <RunNotes run={run} />
              </div>
            </td>
            <td className="number wide-only">{count(run.spans)}</td>
            {anySpent && <SpendingCells usage={run.usage} />}
            <td className="number">
              <div className="row">
                <span className="meter roomy-only">
                  <i style={{ width: share(run.durationMs / (longestMs || 1)) }} />
                </span>
                <span className="push">
                  {run.status === "active" ? "running" : duration(run.durationMs)}
                </span>
              </div>
            </td>
            <td className="number muted roomy-only">
              <Ago ms={run.startedAt} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** What went wrong in a run, whether or not it recovered. */
export function RunNotes({ run }: { run: Run }) {
  return (
    <>
      {run.retries > 0 && (
        <Badge tone="warn" icon="retry">
          {plural(run.retries, "retry", "retries")}
        </Badge>
      )}
      {run.status === "failed" ? (
        <Badge tone="bad">{run.errorCode ?? "failed"}</Badge>
      ) : (
        run.errors > 0 && <Badge tone="warn">{plural(run.errors, "error")}</Badge>
      )}
    </>
  );
}
