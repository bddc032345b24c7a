import {
  type Page,
  type Run,
  type RunDetail,
  type SpanDetail,
  startDashboard,
} from "@shalejs/dashboard";
import { createRecorder } from "@shalejs/recorder";
import { openStore } from "@shalejs/store";
import { expect, it } from "vitest";
import type { Copy } from "../samples.ts";
import { clientOf } from "../writers/json-client.ts";
import { otherServer } from "../writers/other-server.ts";
import { queuesAt } from "../writers/recorder-queue.ts";

export function checkRecorderQueue(copy: Copy): void {
  async function deliver(name: string, url: string) {
    await using queues = await queuesAt(await copy(), openStore);
    return await createRecorder({ url, queue: queues.named(name) }).close({ timeoutMs: 25_000 });
  }

  it("delivers a whole run to a dashboard", async () => {
    await using dashboard = await startDashboard({ port: 0, retentionMs: Infinity });
    const { get } = clientOf(dashboard.url);

    expect(await deliver("unsent", dashboard.url)).toMatchObject({ dropped: 0, pending: 0 });
    const { items } = await get<Page<Run>>("/api/runs");
    expect(items).toMatchObject([{ status: "complete", sessionId: "s1", userId: "u1" }]);
    const run = `/api/runs/${items[0]?.id}`;
    const { spans } = await get<RunDetail>(run);
    expect(spans).toMatchObject([
      { depth: 0, name: "support", status: "complete" },
      { depth: 1, summary: "Looked for tides", status: "complete" },
      { depth: 2, agent: "clerk", status: "complete" },
    ]);
    expect(await get<SpanDetail>(`${run}/spans/${spans[1]?.id}`)).toMatchObject({
      payload: { query: "tides" },
      result: { hits: 2 },
    });
  });

  it("finishes a run under the ids that another server had given it", async () => {
    await using server = await otherServer();

    expect(await deliver("halfway", server.url)).toMatchObject({ delivered: 2, dropped: 0 });
    expect(server.paths).toEqual([
      "/agent_spans/their-span/finish",
      "/agent_instance/their-instance/finish",
    ]);
  });
}
