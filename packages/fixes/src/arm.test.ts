import { expect, it } from "vitest";
import { armOf, bucketOf } from "./arm.ts";

const sessions = Array.from({ length: 4000 }, (_, index) => `session-${index}`);
const treated = (id: string, trafficPercentage: number) =>
  sessions.filter((session) => armOf({ id, trafficPercentage }, session) === "treatment");

it("gives the buckets that any SHA-256 gives", () => {
  // From `printf 'apologise:ann' | sha256sum`, and likewise.
  expect(bucketOf("apologise", "ann")).toBe(0xf0aea8fc % 100);
  expect(bucketOf("apologise", "zoë")).toBe(0xb02bf824 % 100);
});

it("treats about the share that is asked for, and keeps a session as the share rises", () => {
  const [none, few, more, all] = [0, 5, 25, 100].map((share) => treated("a", share));
  expect([none.length, all.length]).toEqual([0, 4000]);
  expect(few.length / 4000).toBeCloseTo(0.05, 1);
  expect(more.length / 4000).toBeCloseTo(0.25, 1);
  expect(few.filter((session) => !more.includes(session))).toEqual([]);
});

it("picks each fix's sessions apart from another's", () => {
  const other = new Set(treated("b", 50));
  expect(treated("a", 50).filter((session) => other.has(session)).length / 4000).toBeCloseTo(
    0.25,
    1,
  );
});
