import { AgentError } from "@shalejs/core";
import type { Database } from "@shalejs/store/sql";
import type { RunDetail, SpanDetail } from "../api/types.ts";
import { tracedDetail } from "../otlp/part.ts";
import { recordedDetail } from "../prefactor/detail.ts";
import type { Head } from "./part.ts";
import { headOf, MAX_PARTS, selectBody, selectRun } from "./parts-table.ts";
import { assemble, runOf, spanOf } from "./summary.ts";

export async function readRunDetail(database: Database, wanted: string): Promise<RunDetail> {
  const { id, updatedAt, nodes, truncated } = await load(database, wanted);
  return { run: runOf(id, nodes, updatedAt), spans: nodes.map(spanOf), truncated };
}

export async function readSpanDetail(
  database: Database,
  runId: string,
  spanId: string,
): Promise<SpanDetail> {
  const { id, nodes } = await load(database, runId);
  const node =
    nodes.find((span) => span.id === spanId) ?? nodes.find((span) => span.recorded?.id === spanId);
  if (node === undefined) throw new AgentError("not_found", "This run has no such span.");

  const bodyOf = async (source: Head["source"], partId: string) => {
    const [row] = await database.read(selectBody(id, source, partId));
    return JSON.parse((row?.body as string | undefined) ?? "{}");
  };
  const { traced, recorded } = node;
  const span = spanOf(node);
  const { events, ...ofTrace } = traced
    ? await tracedDetail(traced.id, (partId) => bodyOf("traced", partId))
    : {};
  const whole = events?.concat(recorded?.events ?? []).sort((a, b) => a.at - b.at);
  return {
    span: { ...span, events: whole ?? span.events },
    attributes: {},
    resource: {},
    links: [],
    ...ofTrace,
    ...(recorded &&
      (await recordedDetail(database, recorded, await bodyOf(recorded.source, recorded.id)))),
  };
}

/** A recorded span's id leads to its run, so a link still works after the span joined a trace. */
async function load(database: Database, wanted: string) {
  const [run] = await database.read([
    `SELECT id, updated_at, 0 AS choice FROM shale_dashboard_runs WHERE id = @wanted
     UNION ALL
     SELECT id, updated_at, 1 FROM shale_dashboard_runs WHERE id = (
       SELECT run_id FROM shale_dashboard_parts WHERE source = 'recorded' AND id = @wanted LIMIT 1)
     ORDER BY choice LIMIT 1`,
    { wanted },
  ]);
  const rows = run ? await database.read(selectRun(run.id as string)) : [];
  if (run === undefined || rows.length === 0) {
    throw new AgentError("not_found", "There is no such run. It may be past its retention.");
  }
  return {
    id: run.id as string,
    updatedAt: Number(run.updated_at),
    nodes: assemble(rows.map(headOf)),
    truncated: rows.length === MAX_PARTS,
  };
}
