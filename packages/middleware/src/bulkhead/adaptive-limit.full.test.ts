import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { useFakeClock } from "../fixtures/fake-clock.ts";
import { overloadSimulation } from "../fixtures/overload.ts";
import { bulkhead } from "./bulkhead.ts";

const simulate = (world) => overloadSimulation([bulkhead({ adaptive: true })], world);

useFakeClock();

// Three calls in four are refused, and their stack traces would take most of these tests' time.
const { stackTraceLimit } = Error;
beforeAll(() => {
  Error.stackTraceLimit = 0;
});
afterAll(() => {
  Error.stackTraceLimit = stackTraceLimit;
});

describe("under 4x overload of a backend that takes 100 ms until it is full", () => {
  it.each([
    { capacity: 4, deadlineMs: 200 },
    { capacity: 16, deadlineMs: 200 },
    { capacity: 16, deadlineMs: 5000 },
    { capacity: 50, deadlineMs: 500 },
    { capacity: 16, deadlineMs: 300, deaf: true },
    { capacity: 16, deadlineMs: 500, refuses: true },
    { capacity: 4, deadlineMs: 300, power: 2 },
    { capacity: 16, deadlineMs: 1000, power: 2 },
    { capacity: 16, deadlineMs: 400, spread: 0.5 },
    { capacity: 16, deadlineMs: 400, spread: 0.5, power: 2 },
    { capacity: 16, deadlineMs: 2000, spread: 1 },
  ])("answers 0.85 of capacity in time from a cold start: %j", async (world) => {
    expect((await simulate(world).run(20_000)).goodput).toBeGreaterThanOrEqual(0.85);
  });

  it("answers almost nothing with no limit", async () => {
    const { goodput } = await overloadSimulation([], { capacity: 16, deadlineMs: 300 }).run(5000);
    expect(goodput).toBeLessThan(0.05);
  });

  it("does not creep up, even when no deadline holds it down", async () => {
    const simulation = simulate({ capacity: 8, spread: 0.3 });
    await simulation.run(100_000);
    const { goodput, highestLimit } = await simulation.run(20_000);
    expect(goodput).toBeGreaterThanOrEqual(0.9);
    expect(highestLimit).toBeLessThanOrEqual(16);
  });

  it.each([
    ["slower", { baseMs: 400 }],
    ["faster", { baseMs: 40 }],
    ["smaller", { capacity: 4 }],
    ["larger", { capacity: 48 }],
  ])("recovers when the backend becomes %s", async (_how, change) => {
    const simulation = simulate({ capacity: 16, deadlineMs: 1000, power: 2 });
    await simulation.run(5000);
    await simulation.run(10_000, change);
    expect((await simulation.run(10_000)).goodput).toBeGreaterThanOrEqual(0.85);
  });

  it("recovers from a time when nothing was answered", async () => {
    const simulation = simulate({ capacity: 16, deadlineMs: 300 });
    await simulation.run(3000);
    await simulation.run(20_000, { baseMs: 1000 });
    await simulation.run(10_000, { baseMs: 100 });
    expect((await simulation.run(5000)).goodput).toBeGreaterThanOrEqual(0.85);
  });
});

it("refuses nothing at half load, however widely latency is spread", async () => {
  const simulation = simulate({ capacity: 40, load: 0.5, spread: 1, deadlineMs: 10_000 });
  await simulation.run(5000);
  const { failed, highestLimit } = await simulation.run(30_000);
  expect(failed).toBe(0);
  expect(highestLimit).toBeLessThanOrEqual(80);
});

it("stays under its ceiling", async () => {
  const layer = bulkhead({ adaptive: true, maxConcurrent: 12 });
  const { highestLimit } = await overloadSimulation([layer], { capacity: 20 }).run(5000);
  expect(highestLimit).toBe(12);
});
