import fc from "fast-check";
import { afterEach, expect, it, vi } from "vitest";
import { after, now } from "../toolkit.ts";
import { TimerQueue } from "./timer-queue.ts";

afterEach(() => vi.useRealTimers());

it("fires each queued timer at its time, unless it was stopped", () => {
  const timers = fc.array(
    fc.record({ ms: fc.integer({ min: 1, max: 200 }), stopped: fc.boolean() }),
    { maxLength: 80, size: "max" },
  );
  fc.assert(
    fc.property(timers, (plan) => {
      vi.useFakeTimers();
      const queue = new TimerQueue();
      const start = performance.now();
      const firedAt = plan.map(() => undefined);
      const started = plan.map(({ ms }, index) =>
        queue.start(start + ms, () => {
          firedAt[index] = performance.now() - start;
        }),
      );
      for (const [index, { stopped }] of plan.entries()) if (stopped) started[index].stop();
      vi.advanceTimersByTime(200);
      expect(firedAt).toEqual(plan.map(({ ms, stopped }) => (stopped ? undefined : ms)));
    }),
    { seed: 3 },
  );
});

it("never fires early", async () => {
  for (let round = 0; round < 20; round++) {
    const start = now();
    await new Promise((resolve) => after(1.5, resolve));
    expect(now() - start).toBeGreaterThanOrEqual(1.5);
  }
});

it("keeps the process alive only while a timer is wanted", () => {
  const active = () => process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;
  const before = active();
  const stop = after(2 ** 40, () => {});
  expect(active()).toBe(before + 1);
  stop();
  expect(active()).toBe(before);
});

it("keeps a real timer running while a fake clock comes and goes", async () => {
  const real = new Promise((resolve) => after(5, () => resolve("fired")));
  vi.useFakeTimers();
  after(1, () => {});
  expect(await real).toBe("fired");
  vi.useRealTimers();
  expect(await new Promise((resolve) => after(1, () => resolve("again")))).toBe("again");
});
