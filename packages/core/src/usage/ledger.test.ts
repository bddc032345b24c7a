import fc from "fast-check";
import { expect, test } from "vitest";
import { toCall } from "../index.ts";
import { Ledger } from "../toolkit.ts";

const tokens = (count: number) => ({ tokens: count, costUsd: 0 });
const limit = (count: number) => ({ tokens: count, costUsd: Infinity });
const take = (ledger: Ledger, count: number, call = toCall()) =>
  ledger.reserve(call, "model", () => tokens(count));

test("a request waits for what others hold, and fails once that is spent", async () => {
  const ledger = new Ledger(limit(100));
  const first = await take(ledger, 80);
  const second = take(ledger, 60);
  const third = take(ledger, 60);
  first.settle(tokens(10));
  (await second).settle(tokens(60));
  await expect(third).rejects.toMatchObject({
    code: "budget_exceeded",
    details: { limit: "maxTokens", needed: 60, left: 30 },
  });
});

test("a request that waits can be cancelled, and then holds nothing", async () => {
  const ledger = new Ledger(limit(100));
  const first = await take(ledger, 100);
  const stop = new AbortController();
  const waiting = take(ledger, 50, toCall({ signal: stop.signal }));
  stop.abort();
  await expect(waiting).rejects.toMatchObject({ code: "cancelled" });
  first.settle(tokens(5));
  first.settle(tokens(50));
  expect(ledger.close()).toEqual(tokens(5));
});

test("a share is its part of the tightest limit, and nothing once that is spent", async () => {
  const ledger = new Ledger(limit(500), { parent: new Ledger(limit(100), { remoteShare: 0.6 }) });
  for (const expected of [60, 40, 0]) {
    const share = await ledger.reserveShare(toCall(), "far");
    expect(share).toMatchObject(limit(expected));
    share.settle(share);
  }
});

test("closing counts what is still held, and refuses the rest", async () => {
  const ledger = new Ledger(limit(100));
  await take(ledger, 70);
  const waiting = take(ledger, 70);
  expect(ledger.close()).toEqual(tokens(70));
  await expect(waiting).rejects.toMatchObject({ code: "budget_exceeded" });
});

test("in any order, nested budgets all hold and no request waits for ever", async () => {
  const request = fc.record({ inner: fc.nat(2), most: fc.nat(60), used: fc.nat(100) });
  const property = fc.asyncProperty(fc.array(request), fc.scheduler(), async (requests, order) => {
    const parent = new Ledger({ tokens: Infinity, costUsd: 1.5 });
    const inner = [0.3, 0.7, 9].map((costUsd) => new Ledger({ tokens: 120, costUsd }, { parent }));
    const all = requests.map(async ({ inner: index, most, used }) => {
      const size = { tokens: most, costUsd: most / 100 };
      const held = await (inner[index] as Ledger).reserve(toCall(), "model", () => size);
      await order.schedule(Promise.resolve());
      held.settle({ tokens: (most * used) / 100, costUsd: (size.costUsd * used) / 100 });
    });
    await order.waitFor(Promise.allSettled(all));

    expect(parent.close().costUsd).toBeLessThanOrEqual(1.5 + 1e-9);
    for (const [index, costUsd] of [0.3, 0.7, 9].entries()) {
      const spent = (inner[index] as Ledger).close();
      expect(spent.costUsd).toBeLessThanOrEqual(costUsd + 1e-9);
      expect(spent.tokens).toBeLessThanOrEqual(120 + 1e-9);
    }
  });
  await fc.assert(property, { seed: 6, numRuns: 60 });
});
