import type { FixRecord } from "@shalejs/dashboard";
import { oneLine } from "../terminal.ts";

/** A table of fixes. Each has one line, whatever its text holds. */
export function listing(records: readonly FixRecord[]): string {
  if (records.length === 0) return "There are no fixes.\n";
  const heads = ["ID", "PROJECT", "TYPE", "STATUS", "TRAFFIC", "ERRORS (FIX / CONTROL)", "NOTE"];
  const rows = [heads, ...records.map(cellsOf)].map((cells) => cells.map(oneLine));
  const widths = heads.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const line = (row: string[]) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0));
  return rows.map((row) => `${line(row).join("  ").trimEnd()}\n`).join("");
}

function cellsOf({ id, project, fix, status, deployment, history }: FixRecord): string[] {
  const { rollback, trafficPercentage = 0, stages = [] } = deployment ?? {};
  const { plan, figures } = stages.at(-1) ?? {};
  const { treatment, control } = figures?.[rollback?.view ?? "early"] ?? {};
  const rates = [
    treatment?.errorRate.value,
    plan?.hold?.baseline.errorRate ?? control?.errorRate.value,
  ].map((rate) => (typeof rate === "number" ? `${(rate * 100).toFixed(1)}%` : "-"));
  const note = (rollback && history.at(-1)?.detail) ?? fix.description ?? "";
  return [id, project, fix.type, status, `${trafficPercentage}%`, rates.join(" / "), note];
}
