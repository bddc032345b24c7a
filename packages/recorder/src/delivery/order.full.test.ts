import { describe, expect, it } from "vitest";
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
  it.each([1, 2, 3, 4])(
    "random trees arrive whole and once through faults (seed %i)",
    async (seed) => {
      const random = seeded(seed * 7919);
      const { server, recorder, instance } = await recordingTo(kind, {
        retry: { maxAttempts: 50 },
      });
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
        const span = (parent?.instance ?? instances[step % 2])?.openSpan(`span ${step}`, {
          parent,
        });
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
    },
  );
});
