import { describe, expect, it, vi } from "vitest";
import { Refused } from "../fixtures/ledger.ts";
import { KINDS, RUN, recordingTo } from "../fixtures/stand-in.ts";
import type { Span } from "../index.ts";

function seeded(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
}

describe.each(KINDS)("on %s", (_, kind) => {
  it.each([1, 2])("random trees arrive whole and once through faults (seed %i)", async (seed) => {
    const random = seeded(seed * 7919);
    const { server, recorder, instance } = await recordingTo(kind, { retry: { maxAttempts: 50 } });
    const faulty = seeded(seed);
    server.before = async ({ apply, response }) => {
      await new Promise((resolve) => setTimeout(resolve, faulty(3)));
      const fault = faulty(12);
      if (fault === 0) throw new Refused(503, "temporarily_unavailable");
      // The work is done and the answer is lost.
      if (fault === 1) apply();
      if (fault <= 2) response.destroy();
    };
    server.beforeAction = () => {
      if (faulty(25) === 0) throw new Refused(409, "conflict");
    };

    const instances = [instance, await recorder.createInstance(RUN)];
    const spans: Span[] = [];
    const parents: Record<string, string | undefined> = {};
    for (let step = 0; step < 30; step++) {
      const parent = random(4) === 0 ? undefined : spans[random(spans.length || 1)];
      const span = (parent?.instance ?? instances[step % 2])?.openSpan(`span ${step}`, { parent });
      spans.push(span as Span);
      parents[`span ${step}`] = parent?.name;
      spans[random(spans.length)]?.complete();
      if (random(5) === 0) await recorder.flush({ until: "queued" });
    }
    for (const span of spans) span.complete();
    for (const run of instances) run.finish();

    expect(await recorder.close()).toMatchObject({ dropped: 0, pending: 0 });
    const nameOf = (id: string) => server.spans.find((span) => span.id === id)?.schema_name;
    const found = server.spans.map((span) => [span.schema_name, nameOf(span.parent_span_id)]);
    expect([found.length, Object.fromEntries(found)]).toEqual([30, parents]);
    const statuses = [...server.spans, ...server.instances].map(({ status }) => status);
    expect(statuses).toEqual(Array(32).fill("complete"));
  });

  it("a refused span is dropped alone", async () => {
    const { server, recorder, instance, errors } = await recordingTo(kind);
    server.beforeAction = (_, { details }) => {
      if (details?.schema_name === "bad") throw new Refused(422, "validation_errors", "Not so.");
    };
    for (const name of ["first", "bad", "last"]) await instance.span(name, () => {});

    expect(await recorder.close()).toEqual({ delivered: 4, dropped: 1, pending: 0 });
    expect(server.spans.map((span) => span.schema_name).sort()).toEqual(["first", "last"]);
    expect(errors).toMatchObject([
      { code: "invalid_input", message: expect.stringMatching(/Not so/) },
    ]);
  });
});

it("sends a dashboard a whole run in one request, under the recorder's ids", async () => {
  const { server, recorder, instance } = await recordingTo({ shale: true, bulk: true });
  const id = await instance.span("outer", () => instance.span("inner", (span) => span.id));
  instance.finish();
  await recorder.close();
  expect(server.requests.map(({ path }) => path)).toEqual(["/ping", "/bulk"]);
  expect(server.span("inner")).toMatchObject({ id, agent_instance_id: instance.id });
});

it("has three requests under way at most, and stops asking for a route that is not there", async () => {
  const { server, recorder, instance } = await recordingTo({});
  const held: (() => void)[] = [];
  server.before = ({ path }) =>
    path === "/agent_spans" && new Promise<void>((resolve) => held.push(resolve));
  for (let n = 0; n < 8; n++) await instance.span("step", () => {});
  const closed = recorder.close();
  await vi.waitFor(() => expect(held).toHaveLength(3), 10_000);
  held[0]?.();
  await vi.waitFor(() => expect(server.spans).toHaveLength(1), 10_000);
  await vi.waitFor(() => expect(held).toHaveLength(4), 10_000);
  server.before = undefined;
  for (const release of held) release();

  expect(await closed).toMatchObject({ delivered: 10 });
  expect(server.requests.filter(({ path }) => path === "/bulk")).toHaveLength(1);
});

it("makes bulk requests smaller until they fit", async () => {
  const { server, recorder, instance } = await recordingTo();
  server.before = ({ body, response }) => body.items?.length > 10 && response.writeHead(413).end();
  for (let n = 0; n < 60; n++) await instance.span("step", () => {});
  expect(await recorder.close()).toEqual({ delivered: 62, dropped: 0, pending: 0 });
  expect(server.requests.length).toBeLessThan(30);
});

it("doubles nothing where a repeat is refused, and counts what a lost id costs", async () => {
  const { server, recorder, instance } = await recordingTo({ replays: false });
  server.before = ({ path, apply, response }) => {
    if (path !== "/agent_spans" || server.spans.length > 0) return;
    apply();
    response.destroy();
  };
  await instance.span("parent", async (span) => {
    span.start();
    await recorder.flush();
    await instance.span("child", () => {});
  });
  expect(await recorder.close()).toEqual({ delivered: 4, dropped: 1, pending: 0 });
  expect(server.spans.map(({ status }) => status)).toEqual(["active", "complete"]);
});
