import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate as turn } from "node:timers/promises";
import { openStore } from "@shalejs/store";
import { describe, expect, it, vi } from "vitest";
import { Refused } from "../fixtures/ledger.ts";
import { never, RUN, recorderFor, recordingTo } from "../fixtures/stand-in.ts";
import { type Instance, memoryQueue, storeQueue } from "../index.ts";

const DASHBOARD = { shale: true, bulk: true };
const eventually = (check: () => void) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

function record(instance: Instance, spans: number): void {
  for (let n = 0; n < spans; n++) instance.openSpan("step").complete();
}

describe("delivery", () => {
  it("goes back to bulk requests after an outage has met a small one", async () => {
    const { server, recorder, instance, errors } = await recordingTo(DASHBOARD);
    instance.start();
    server.before = ({ path }) => path !== "/ping" && Promise.reject(new Refused(503, "unknown"));
    await recorder.flush({ until: "queued" });
    await eventually(() => expect(errors).toHaveLength(1));
    server.before = undefined;
    record(instance, 300);
    expect(await recorder.close()).toMatchObject({ delivered: 302, dropped: 0 });
    expect(server.requests.length).toBeLessThan(60);
  });

  it.each([
    ["one record of it", ["bad"], { dropped: 1 }, 10],
    ["all of them", ["bad", "step"], { dropped: 101 }, 120],
  ])("wastes little on a bulk request if the server refuses %s", async (_, bad, counts, most) => {
    const { server, recorder, instance } = await recordingTo(DASHBOARD);
    server.beforeAction = (_, { details }) => {
      if (bad.includes(details?.schema_name)) throw new Refused(422, "validation_errors");
    };
    instance.openSpan("bad").complete();
    record(instance, 100);
    expect(await recorder.close()).toMatchObject({ ...counts, pending: 0 });
    expect(server.requests.length).toBeLessThan(most);
    expect(server.requests.flatMap(({ body }) => body.items ?? []).length).toBeLessThan(1000);
  });

  it("loses nothing while a proxy answers 404 in place of a dashboard", async () => {
    const { server, recorder, instance } = await recordingTo(DASHBOARD);
    instance.start();
    await recorder.flush();
    server.before = ({ response }) => response.writeHead(404).end("404 page not found");
    record(instance, 3);
    await recorder.flush();
    await recorder.flush();
    server.before = undefined;
    expect(await recorder.close()).toMatchObject({ delivered: 5, dropped: 0, pending: 0 });
  });

  it("runs in the context of no caller, whose trace and session it would carry", async () => {
    const caller = new AsyncLocalStorage<string>();
    const inner = memoryQueue();
    const seen = new Set<string | undefined>();
    const peek: typeof inner.peek = (...limits) => {
      seen.add(caller.getStore());
      return inner.peek(...limits);
    };
    const { recorder } = await recordingTo(DASHBOARD, { queue: { ...inner, peek } });
    await turn();
    await caller.run("a request", () => recorder.flush());
    expect([...seen]).toEqual([undefined]);
  });

  it("does not begin at once for a wait too long for setTimeout", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    try {
      const { recorder } = await recordingTo(DASHBOARD, { batchWaitMs: 2 ** 31 });
      await vi.advanceTimersByTimeAsync(1000);
      expect(recorder.counts().buffered).toBe(1);
    } finally {
      vi.useRealTimers();
    }
  });
});

describe("close", () => {
  it("delivers the end of a span that came while it waited", async () => {
    const { server, recorder, instance } = await recordingTo(DASHBOARD, { batchWaitMs: 0 });
    const span = instance.openSpan("open");
    server.before = async ({ path }) => {
      if (path === "/ping") return;
      span.complete();
      await eventually(() => expect(recorder.counts().buffered).toBe(0));
    };
    expect(await recorder.close()).toMatchObject({ dropped: 0, pending: 0 });
    expect(server.span("open")?.status).toBe("complete");
  });

  it("delivers its own records from behind those that another left in a shared queue", async () => {
    const store = await openStore("memory:");
    const { server, recorder, instance } = await recordingTo(DASHBOARD, {
      queue: storeQueue(store),
    });
    await recorder.flush();
    const other = recorderFor(server, { queue: storeQueue(store), token: "wrong" }).recorder;
    record(await other.createInstance(RUN), 1600);
    await other.close();

    instance.openSpan("own").complete();
    expect(await recorder.close()).toMatchObject({ dropped: 0, pending: 0 });
    expect([server.spans.length, server.span("own")?.status]).toEqual([1601, "complete"]);
  });

  it("ends a flush that waits without limit for the queue", async () => {
    const queue = { ...memoryQueue(), push: () => Promise.resolve(0) };
    const { server, recorder } = await recordingTo(DASHBOARD, { queue });
    server.before = never;
    const flushed = recorder.flush({ until: "queued", timeoutMs: Infinity });
    await recorder.close({ timeoutMs: 0 });
    expect(await flushed).toMatchObject({ buffered: 1 });
  });
});
