import type * as Api from "@shalejs/dashboard";
import { expect, it } from "vitest";
import type { Copy } from "../samples.ts";
import { openDashboard, record, sessions, traffic } from "../writers/dashboard.ts";

const OPERATOR = { kind: "person", userId: "operator" };

export function checkDashboard(copy: Copy): void {
  it("answers with its runs, spans, conversation and figures", async () => {
    await using dashboard = await openDashboard(await copy());
    const { get } = dashboard;

    const { items } = await get<Api.Page<Api.Run>>("/api/runs");
    expect(items).toMatchObject([
      { name: "nightly", status: "active" },
      { input: "anchor", status: "failed", errorCode: "not_found" },
      { input: "rope", output: "3 of rope", status: "complete", retries: 1, services: ["shop"] },
    ]);
    const rope = items[2] as Api.Run;
    const { spans } = await get<Api.RunDetail>(`/api/runs/${rope.id}`);
    expect(spans).toMatchObject([
      { depth: 0 },
      { depth: 1, agent: "clerk" },
      { depth: 2, agent: "stock", events: [{ name: "retry.scheduled" }] },
    ]);
    expect(await get(`/api/runs/${rope.id}/spans/${spans[1]?.id}`)).toMatchObject({
      attributes: { "shale.input": "rope" },
      resource: { "service.name": "shop" },
    });
    expect(await get("/api/runs?q=ROPE&agent=stock")).toEqual({ items: [rope] });
    expect(await get("/api/conversations/s1?user=u1")).toMatchObject({
      conversation: { runs: 2, failedRuns: 1 },
    });
    const start = Math.floor(rope.startedAt);
    const period = `since=${start}&until=${start + 600_000}`;
    expect(await get(`/api/agents?agent=stock&${period}`)).toMatchObject({
      agents: [{ calls: 2, errors: 1 }],
    });
    expect(await get(`/api/map?${period}`)).toMatchObject({
      edges: [{ caller: "clerk", callee: "stock", calls: 2 }],
    });
  });

  it("adds to a run that had not finished", async () => {
    await using dashboard = await openDashboard(await copy());
    await record(dashboard.url, "unfinished", "waves", true);

    const { items } = await dashboard.get<Api.Page<Api.Run>>("/api/runs?agent=nightly");
    expect(items).toHaveLength(1);
    expect(await dashboard.get(`/api/runs/${items[0]?.id}`)).toMatchObject({
      run: { status: "complete" },
      spans: [{}, { summary: "Looked for tides" }, { summary: "Looked for waves" }],
    });
  });

  it("has its fixes, their audit trail, and the failures", async () => {
    await using dashboard = await openDashboard(await copy());

    const { failures } = await dashboard.get<Api.FailureList>("/v1/failures");
    expect(failures).toMatchObject([{ name: "support", examples: { length: 5 } }]);
    const { fixes } = await dashboard.get<Api.FixList>("/v1/fixes");
    expect(fixes).toMatchObject([
      { status: "proposed", origin: "rule", failureId: failures[0]?.id },
      { id: "apology", status: "ramping", fix: { config: { response: "apology" } } },
      { id: "promoted", status: "graduated" },
      { id: "withdrawn", status: "rolled_back", deployment: { rollback: { reason: "manual" } } },
      { id: "dismissed", status: "dismissed" },
    ]);
    const { entries } = await dashboard.get<Api.AuditTrail>("/v1/audit");
    expect(entries).toHaveLength(12);
    expect(entries.filter(({ fixId }) => fixId === "withdrawn")).toMatchObject([
      { action: "rolled_back", by: OPERATOR, detail: "Too blunt" },
      { action: "approved", by: OPERATOR },
      { action: "proposed", by: OPERATOR },
    ]);
  });

  it("ramps its fix on, and counts each old session once", async () => {
    await using dashboard = await openDashboard(await copy());
    const deployment = async () =>
      (await dashboard.get<Api.FixRecord>("/v1/deployments/apology")).deployment;

    // The stage has 60 of its 100 sessions. Half of those call again.
    await traffic(dashboard.url, [
      [...sessions("b", 25), ...sessions("c", 5), ...sessions("d", 39)],
    ]);
    expect((await deployment())?.trafficPercentage).toBe(25);
    await traffic(dashboard.url, [["last"]]);
    expect((await deployment())?.trafficPercentage).toBe(50);
    await traffic(dashboard.url, [sessions("e", 100)]);
    expect((await deployment())?.stages.map(({ plan }) => plan.percentage)).toEqual([
      5, 25, 50, 100,
    ]);
  });
}
