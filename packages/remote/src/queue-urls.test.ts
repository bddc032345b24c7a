import { describeAgent } from "@shalejs/core";
import { remoteQueue } from "@shalejs/redis";
import { describe, expect, it } from "vitest";
import { certificates, echo } from "./fixtures/served.ts";
import { remote, serve } from "./index.ts";

// No client here is called and no server starts, so nothing connects.
const BASE = "redis://ann:hunter2@redis.invalid:7000/1";

describe("the URL of a queue", () => {
  it("is shown with its queue, and without its password or secret", () => {
    const url = `${BASE}?queue=reports&secret=sixteen-letters-or-more`;
    for (const agent of [remote(url), remoteQueue(url)]) {
      expect(agent.name).toBe("redis://redis.invalid:7000/1?queue=reports");
      expect(JSON.stringify(describeAgent(agent))).not.toMatch(/hunter2|sixteen/);
    }
  });

  it.each([
    [`${BASE}?queu=reports`, /no parameter "queu". It takes: queue/],
    [`${BASE}?queue=a:b`, /queue's name is/],
    [`${BASE}?queue=`, /queue's name is/],
    [`${BASE}?concurrency=0`, /concurrency is a whole number from 1/],
    [`${BASE}?maxWaiting=1e3`, /maxWaiting is a whole number/],
    [`${BASE}?leaseMs=30`, /leaseMs is a whole number from 100/],
    [`${BASE}?secret=hunter2`, /at least 16 characters/],
    ["redis://ann:12/hunter2@redis.invalid", /malformed/],
    ["redis://:hunter2#x@redis.invalid", /malformed/],
  ])("is refused at once as %s", async (url, problem) => {
    const attempts = [
      () => remote(url),
      () => remoteQueue(url),
      () => serve(echo, { listen: url }),
    ];
    for (const attempt of attempts) {
      const error = await Promise.resolve()
        .then(attempt)
        .catch((thrown) => thrown);
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message).toMatch(problem);
      expect(error.message).not.toContain("hunter2");
    }
  });

  it("takes its authority in the URL, and not as tls", () => {
    const options = { tls: { ca: certificates.ca } };
    expect(() => remote("rediss://redis.invalid", options)).toThrow(/ca=FILE/);
    expect(() => remoteQueue("rediss://redis.invalid", options)).toThrow(/ca=FILE/);
  });
});
