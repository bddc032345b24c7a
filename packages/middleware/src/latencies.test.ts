import { expect, it } from "vitest";
import { seededRandom } from "./fixtures/random.ts";
import { Latencies } from "./latencies.ts";

function add(latencies, count, ms, finished = true) {
  for (let index = 0; index < count; index++) latencies.add(ms, finished);
  return latencies;
}

it("gives no estimate from a few calls, and then one just above a steady latency", () => {
  const latencies = add(new Latencies(), 19, 100);
  expect(latencies.percentileMs(95)).toBeUndefined();
  expect(add(latencies, 1, 100).percentileMs(95)).toSatisfy((ms) => ms > 100 && ms < 106);
});

it("is not pulled down by calls that are cut short", () => {
  const random = seededRandom(1);
  const latencies = new Latencies();
  for (let index = 0; index < 2000; index++) {
    const [needsMs, allowedMs] = [random() * 1000, random() * 1200];
    latencies.add(Math.min(needsMs, allowedMs), needsMs <= allowedMs);
  }
  // The calls that finished have a p80 of about 600.
  expect(latencies.percentileMs(80)).toSatisfy((ms) => ms > 730 && ms < 900);
});

it("gives the longest run when no call was let finish", () => {
  const latencies = add(add(new Latencies(), 30, 50, false), 2, 400, false);
  expect(latencies.percentileMs(50)).toSatisfy((ms) => ms > 400 && ms < 425);
});

it("forgets old calls", () => {
  const latencies = add(add(new Latencies(), 10_000, 1000), 800, 10);
  expect(latencies.percentileMs(95)).toBeLessThan(11);
});
