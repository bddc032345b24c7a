import { AgentError } from "@shalejs/core";
import { expect, it } from "vitest";
import { waitForNextAttempt } from "./next-attempt.ts";

const job = (attemptsMade, attempts = 5000) => ({ attemptsMade, opts: { attempts } });
const down = new AgentError("unavailable", "Down.");
const limited = (retryAfterMs) => new AgentError("rate_limited", "Later.", { retryAfterMs });

it.each([
  [0, 1000],
  [3, 8000],
  [6, 60_000],
  [2000, 60_000],
])("after %i earlier attempts, waits for most of %i ms", (made, fullMs) => {
  const waitMs = waitForNextAttempt(job(made), down, Infinity);
  expect(waitMs).toBeGreaterThanOrEqual(0.75 * fullMs);
  expect(waitMs).toBeLessThanOrEqual(fullMs);
});

it("waits for as long as a hint says, unless that is past the deadline or over an hour", () => {
  expect(waitForNextAttempt(job(0), limited(90_000), Infinity)).toBe(90_000);
  expect(waitForNextAttempt(job(0), limited(90_000), 80_000)).toBeUndefined();
  expect(waitForNextAttempt(job(0), limited(3_600_001), Infinity)).toBeUndefined();
});

it("has no attempt after the last, for an awaited call, or for the agent's own failure", () => {
  expect(waitForNextAttempt(job(1, 2), down, Infinity)).toBeUndefined();
  expect(waitForNextAttempt({ attemptsMade: 0, opts: {} }, down, Infinity)).toBeUndefined();
  const final = new AgentError("unavailable", "Gone.", { retryable: false });
  for (const error of [final, new AgentError("failed", "No.")]) {
    expect(waitForNextAttempt(job(0), error, Infinity)).toBeUndefined();
  }
});
