import { expect, test } from "vitest";
import { problemsIn } from "../fixtures/gateway-file.ts";

const file = (redis, layer) => ({
  redis,
  agents: { echo: { remote: "http://agents.invalid", use: [layer] } },
});
const URL = "redis://redis.invalid";

test.each([
  [undefined, { cache: { redis: true } }, /use\[0\]\.cache: .*Add redis at the top/],
  [undefined, { resilient: { rateLimit: { redis: {} } } }, /Add redis at the top/],
  ["redis.invalid:6379", "cache", /redis: A Redis URL starts with redis:/],
  [{ timeoutMs: 5 }, "cache", /redis: The field url is missing/],
  [URL, { cache: { redis: { whenDown: "refuse" } } }, /whenDown: It must be one of: bypass, local/],
  [URL, { rateLimit: { redis: { localShare: 0 } } }, /rateLimit: .*localShare must be/],
])("refuses redis %j with %j", (redis, layer, text) => {
  expect(problemsIn(file(redis, layer))).toEqual([expect.stringMatching(text)]);
});

test("shows no password of a malformed URL", () => {
  const [problem] = problemsIn(file("redis://:hunter/2@redis.invalid", "cache"));
  expect(problem).toMatch(/malformed/);
  expect(problem).not.toMatch(/hunter/);
});

test("takes redis: false with no Redis", () => {
  expect(problemsIn(file(undefined, { cache: { redis: false } }))).toEqual([]);
});
