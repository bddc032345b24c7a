import type { Queue } from "@shalejs/core";
import { openStore } from "@shalejs/store";
import { describe, expect, it, vi } from "vitest";
import { Refused } from "../fixtures/ledger.ts";
import { KINDS, never, RUN, recorderFor, recordingTo, standIn } from "../fixtures/stand-in.ts";
import { memoryQueue, storeQueue } from "../index.ts";

const DASHBOARD = { shale: true, bulk: true };
const down = () => Promise.reject(new Refused(503, "temporarily_unavailable"));
const eventually = (check: () => void) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

describe("a server in trouble", () => {
  it("is tried four times, told of once, and gets everything when it is back", async () => {
    const { server, recorder, instance, errors } = await recordingTo(DASHBOARD);
    server.before = down;
    await instance.span("kept", () => {});
    await recorder.flush({ until: "queued" });
    await eventually(() => expect(errors).toMatchObject([{ code: "unavailable" }]));
    expect(server.requests).toHaveLength(4);
    expect(recorder.counts()).toMatchObject({ delivered: 0, dropped: 0, pending: 3 });

    server.before = undefined;
    await eventually(() => expect(recorder.counts().pending).toBe(0));
    expect([server.spans.length, errors.length]).toEqual([1, 1]);
  });

  it("loses only a record that it fails on four times while it is otherwise well", async () => {
    const { server, recorder, instance } = await recordingTo({});
    let tries = 0;
    server.beforeAction = (_, { details }) => {
      if (details?.schema_name === "poison" && ++tries) throw new Refused(500, "unexpected");
    };
    await instance.span("poison", () => {});
    await recorder.flush();
    await instance.span("fine", () => {});
    expect([await recorder.close(), tries]).toMatchObject([
      { delivered: 3, dropped: 1, pending: 0 },
      4,
    ]);
  });

  it.each([500, 403, 401])("loses nothing when it answers %i to everything", async (status) => {
    const { server, recorder, instance, errors } = await recordingTo({});
    await recorder.flush();
    server.before = ({ response }) => response.writeHead(status).end();
    instance.start();
    await recorder.flush({ until: "queued" });
    await eventually(() => expect(errors).toHaveLength(1));
    server.before = undefined;
    expect(await recorder.close()).toMatchObject({ delivered: 2, dropped: 0, pending: 0 });
  });

  it("has its wait hint honoured", async () => {
    const { server, recorder } = await recordingTo({});
    const times: number[] = [];
    server.beforeAction = () => {
      const refusal = Object.assign(new Refused(429, "rate_limited"), { retry_after_ms: 80 });
      if (times.push(performance.now()) === 1) throw refusal;
    };
    await recorder.close();
    expect(Number(times[1]) - Number(times[0])).toBeGreaterThanOrEqual(79);
  });

  it("is not tried again where the user's test says so", async () => {
    const { server, recorder } = await recordingTo({}, { retry: { retryIf: () => false } });
    server.before = ({ path }) => path !== "/ping" && down();
    expect(await recorder.close()).toMatchObject({ delivered: 0, dropped: 1, pending: 0 });
    expect(server.requests).toHaveLength(2);
  });

  it.each([
    ["a wrong token", { token: "hunter2" }, 0, /bad_authtoken: Bearer \(the token\)/],
    ["a web page", {}, 200, /Check the url/],
    ["a wrong path", {}, 404, /Check the url/],
    ["a redirect", {}, 307, /Check the url/],
  ])("is named, and not waited for by close: %s", async (_, options, status, problem) => {
    const { server, recorder, errors } = await recordingTo({}, options);
    server.before = ({ response }) => response.writeHead(status, { location: "/x" }).end("<html>");
    const counts = await recorder.close({ timeoutMs: Infinity });
    expect(counts).toMatchObject({ delivered: 0, dropped: 0, pending: 1 });
    expect(errors[0]?.message).toMatch(problem);
    expect(server.requests.map(({ path }) => path)).not.toContain("/x");
  });

  it("holds up no call when it hangs, and close reports what is left", async () => {
    const bounds = { maxBufferedRecords: 600, queue: memoryQueue({ maxItems: 400 }) };
    const { server, recorder, instance, errors } = await recordingTo(DASHBOARD, bounds);
    server.before = never;
    let sum = 0;
    for (let n = 0; n < 10_000; n++) sum += await instance.span("step", () => 1);
    expect(sum).toBe(10_000);
    await eventually(() => expect(server.requests).toHaveLength(1));

    const counts = await recorder.close({ timeoutMs: 20 });
    expect(counts.pending).toBeLessThanOrEqual(1000);
    expect(counts.pending + counts.dropped).toBe(10_002);
    expect(errors).toMatchObject([{ code: "overloaded" }, { code: "timeout", details: counts }]);
  });
});

describe("the buffer", () => {
  it("sends a full batch at once, and a burst of 10,000 without a drop", async () => {
    const { server, recorder, instance } = await recordingTo(DASHBOARD);
    for (let n = 0; n < 10_000; n++) instance.openSpan("step").complete();
    await eventually(() => expect(server.spans).toHaveLength(10_000));
    instance.openSpan("last").complete();
    expect(await recorder.close()).toMatchObject({ delivered: 10_003, dropped: 0, pending: 0 });
  });

  it("drops spans whole: what began can end, and a child finds a parent that is there", async () => {
    const { server, recorder, instance } = await recordingTo({}, { maxBufferedRecords: 3 });
    await instance.span("kept", async (kept) => {
      kept.start();
      const later = await recorder.createInstance(RUN);
      await instance.span("dropped", async (dropped) => {
        dropped.start();
        await recorder.flush();
        await instance.span("child", () => {});
        await later.span("other", () => {});
      });
    });
    expect((await recorder.close()).dropped).toBe(1);
    expect(server.spans.map(({ status }) => status)).toEqual(Array(3).fill("complete"));
    expect(server.span("child")?.parent_span_id).toBe(server.span("kept")?.id);
  });

  it("is bounded by length, results too", async () => {
    const { server, recorder, instance } = await recordingTo({}, { maxBufferedChars: 5000 });
    const spans = [1, 2, 3].map((n) => instance.openSpan(`span ${n}`));
    for (const span of spans) span.complete({ text: "x".repeat(5000) });
    instance.openSpan("no room");
    expect((await recorder.close()).dropped).toBe(1);
    expect(server.span("span 3")?.result_payload).toEqual({ not_recorded: "The buffer was full." });
  });
});

describe("the queue", () => {
  it.each(KINDS)("hands an open span's records on to the next process, on %s", async (_, kind) => {
    const store = await openStore("memory:");
    const { server, recorder, instance } = await recordingTo(kind, { queue: storeQueue(store) });
    const parent = instance.openSpan("parent");
    await recorder.flush();
    server.before = down;
    instance.openSpan("child", { parent }).complete();
    parent.complete();
    expect(await recorder.close({ timeoutMs: 0 })).toMatchObject({ pending: 2, buffered: 0 });

    server.before = undefined;
    const next = recorderFor(server, { queue: storeQueue(store) }).recorder;
    expect(await next.close()).toMatchObject({ delivered: 2, dropped: 0, pending: 0 });
    const { id } = server.span("parent") ?? {};
    expect(server.spans).toMatchObject([{ status: "complete" }, { parent_span_id: id }]);
  });

  it.each(["size", "push", "peek", "remove", "note", "recall"] as const)(
    "may fail in %s after doing the work, and nothing is lost or doubled",
    async (method) => {
      const inner = memoryQueue();
      let failures = 0;
      const failOnce = async (...args: unknown[]) => {
        const result = await Reflect.apply(inner[method], inner, args);
        if (failures++ === 0) throw new Error("The disk is busy.");
        return result;
      };
      const queue: Queue = { ...inner, [method]: failOnce };
      const { server, recorder, instance, errors } = await recordingTo(undefined, { queue });
      await instance.span("outer", () => instance.span("inner", () => {}));
      await recorder.flush({ timeoutMs: 0 });
      await eventually(() => expect(errors[0]?.message).toMatch(/The disk is busy/));
      expect(await recorder.close()).toMatchObject({ dropped: 0, pending: 0 });
      expect(server.spans.map((span) => span.schema_name)).toEqual(["outer", "inner"]);
    },
  );

  it("cannot keep close from ending", async () => {
    const queue = { ...memoryQueue(), push: never, close: never };
    const { recorder } = await recordingTo({}, { queue });
    expect(await recorder.close({ timeoutMs: 10 })).toMatchObject({ pending: 1, buffered: 1 });
  });

  it("is read in format 1; damage is dropped, and a later format is kept", async () => {
    const server = await standIn();
    const queue = { ...memoryQueue(), close: async () => {} };
    const versions =
      '"agent_version":{"external_identifier":"1"},"agent_schema_version":{"external_identifier":"1"}';
    const stored = `{"v":1,"action":"agent_instances/register","key":"12345678","instance":"i","fields":{${versions}}}`;
    await queue.push(['{"v":1,"act', stored]);
    const { recorder } = recorderFor(server, { queue });
    expect(await recorder.close()).toMatchObject({ delivered: 1, dropped: 1, pending: 0 });

    await queue.push(['{"v":2}']);
    const later = recorderFor(server, { queue });
    expect(await later.recorder.close()).toMatchObject({ delivered: 0, dropped: 0, pending: 1 });
    expect(later.errors[0]?.message).toMatch(/format 2/);
  });
});
