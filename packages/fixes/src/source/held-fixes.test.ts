import { wrap } from "@shalejs/core";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { answerOf, apology, failing, fix, hi, noSecrets, runtimeOf } from "../fixtures/runtime.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const broken = (good: object) => ({ ...good, trafficPercentage: 500 });

it("leaves out a malformed fix and a second with one id, says so once, and applies the rest", async () => {
  const fixes = runtimeOf([broken(noSecrets), apology, fix("retry", {}, { id: "fallback" })]);
  await fixes.start();
  expect(await answerOf(wrap(failing(), fixes.middleware()).process(hi))).toBe("Sorry.");
  expect(fixes.problems).toEqual([
    expect.stringMatching(/"guard" is not valid. trafficPercentage/),
    'Two fixes have the id "fallback".',
  ]);
});

it("keeps the last good version of a malformed fix until its TTL, and of a guard for good", async () => {
  const source = [apology, noSecrets];
  const fixes = runtimeOf(source);
  await fixes.start();
  source.splice(0, 2, broken(apology), broken(noSecrets));
  await vi.advanceTimersByTimeAsync(299_999);
  expect(fixes.list()).toEqual([apology, noSecrets]);
  await vi.advanceTimersByTimeAsync(1);
  expect(fixes.list()).toEqual([noSecrets]);

  source.splice(0, 2, { ...noSecrets, id: undefined });
  await fixes.refresh();
  expect(fixes.ids()).toEqual(["guard"]);
  source.pop();
  await fixes.refresh();
  expect(fixes.ids()).toEqual([]);
});

it("does not expire a set whose source is well, however seldom it is read", async () => {
  const fixes = runtimeOf([apology], { cacheTtlMs: 10, refreshMs: 2 ** 32 });
  await fixes.start();
  await vi.advanceTimersByTimeAsync(2 ** 33);
  expect(fixes.ids()).toEqual(["fallback"]);
});

it("holds no more than cacheMaxEntries, and leaves out no guard", () => {
  const fixes = runtimeOf([apology, fix("retry", {}), noSecrets], { cacheMaxEntries: 2 });
  expect(fixes.ids()).toEqual(["fallback", "guard"]);
  expect(fixes.problems).toEqual([expect.stringMatching(/Raise cacheMaxEntries \(2\)/)]);
});

it("tells of each change and no more, and keeps a fix's statistics as it ramps", async () => {
  const source = [{ ...apology, trafficPercentage: 0 }];
  const onChange = vi.fn();
  const fixes = runtimeOf(source, { onChange });
  const agent = wrap(failing(), fixes.middleware());
  await fixes.start();
  await answerOf(agent.process(hi));
  source[0] = apology;
  await vi.advanceTimersByTimeAsync(180_000);
  await agent.process(hi);
  expect(onChange).toHaveBeenCalledTimes(2);
  expect(fixes.stats()).toMatchObject([{ control: { calls: 1 }, treatment: { calls: 1 } }]);
});

it("keeps only its guards and no timer once stopped, and can start again", async () => {
  const fixes = runtimeOf([apology, noSecrets]);
  await fixes.start();
  const late = fixes.refresh();
  await fixes.stop();
  expect([await late, fixes.ids(), vi.getTimerCount()]).toEqual([false, ["guard"], 0]);
  await fixes.start();
  expect(fixes.ids()).toEqual(["fallback", "guard"]);
});
