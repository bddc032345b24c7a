import { expect, it, vi } from "vitest";
import { listRuns } from "./list.ts";

it("stops a search between two slices once its caller has left", async () => {
  // An endless table in which no run matches: each slice has an edge, and no rows.
  const read = vi.fn(async ([sql]) => (sql.includes("OFFSET") ? [{ started_at: 1, id: "a" }] : []));
  const hasLeft = () => read.mock.calls.length >= 6;
  const search = listRuns({ kind: "sqlite", read }, { words: ["rare"], limit: 50, hasLeft });
  await expect(search).rejects.toMatchObject({ code: "cancelled" });
  expect(read).toHaveBeenCalledTimes(6);
});
