import { fallback } from "@shalejs/compose";
import { AgentError, defineAgent, describeAgent, message, reply, wrap } from "@shalejs/core";
import { circuitBreaker, retry } from "@shalejs/middleware";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it } from "vitest";
import { failureOf, served, streamed, TRANSPORTS } from "./fixtures/served.ts";

const quickRetry = (options) => retry({ maxAttempts: 3, initialDelayMs: 1, ...options });
const throttled = (retryAfter) =>
  Object.assign(new Error("Slow down."), { status: 429, headers: { "retry-after": retryAfter } });
const always = (error) => scriptedAgent({ script: Array(30).fill(error) });

describe.each(TRANSPORTS)("$name", (transport) => {
  const far = async (agent) => (await served(transport, agent)).client();

  it("makes three attempts in all for three retry layers in three places, then falls back", async () => {
    const leaf = always(new Error("down"));
    const middle = wrap(await far(wrap(leaf, quickRetry())), quickRetry());
    const front = wrap(await far(middle), quickRetry());
    const spare = defineAgent("spare", () => reply("spare"));

    expect((await fallback([front, spare]).process(message("hi"))).content).toBe("spare");
    expect(leaf.calls.map(({ call }) => call.attempt)).toEqual([1, 2, 3]);
    expect(new Set(leaf.calls.map(({ call }) => call.idempotencyKey)).size).toBe(1);
  });

  it("lets one deadline cover the attempts and waits of every hop", async () => {
    const leaf = scriptedAgent({ script: [new Error("down")] });
    const front = wrap(await far(wrap(await far(leaf), quickRetry())), quickRetry());
    const failure = failureOf(front.process(message("hi"), { timeoutMs: 2000 }));
    const second = await leaf.next();

    expect(second.call.remainingMs()).toBeLessThanOrEqual(2002);
    expect((await failure).code).toBe("timeout");
    await second.cancelled();
    expect(leaf.calls).toHaveLength(2);
  });

  it("waits as long as the far side asks", async () => {
    const times = [];
    const leaf = defineAgent("leaf", () => {
      if (times.push(performance.now()) > 1) return reply("ok");
      throw new AgentError("rate_limited", "Slow down.", { retryAfterMs: 150 });
    });
    await wrap(await far(leaf), quickRetry()).process(message("hi"));
    expect(times[1] - times[0]).toBeGreaterThanOrEqual(149);
  });

  it.each([
    ["seconds", () => "3600"],
    ["a date", () => new Date(Date.now() + 3_600_000).toUTCString()],
  ])("fails at once on a hint past the deadline, given as %s", async (_, hint) => {
    const leaf = always(throttled(hint()));
    const front = wrap(await far(leaf), quickRetry());
    const error = await failureOf(front.process(message("hi"), { timeoutMs: 60_000 }));

    expect(error.code).toBe("rate_limited");
    expect(error.retryAfterMs).toBeGreaterThan(3_500_000);
    expect(leaf.calls).toHaveLength(1);
  });

  it("backs off as usual on a hint that is junk", async () => {
    const leaf = scriptedAgent({ script: [throttled("soon"), "ok"] });
    expect((await wrap(await far(leaf), quickRetry()).process(message("hi"))).content).toBe("ok");
  });

  it("retries a remote failure as it would the same local one", async () => {
    const failures = [
      [Object.assign(new Error("Bad request."), { status: 400 }), 1],
      [new TypeError("x is not a function"), 1],
      [new TypeError("fetch failed", { cause: { code: "ECONNRESET" } }), 3],
      [throttled("0"), 3],
    ];
    for (const [error, attempts] of failures) {
      const leaf = always(error);
      await failureOf(wrap(await far(leaf), quickRetry()).process(message("hi")));
      expect(leaf.calls).toHaveLength(attempts);
    }
  });

  it("retries a stream that fails after it began but before its first chunk", async () => {
    const leaf = defineAgent("leaf", async (_input, call) => {
      call.progress({ message: "This sends the headers." });
      if (call.attempt === 1) throw new AgentError("unavailable", "Down.");
      await call.emit("a");
      return reply("a");
    });
    const front = wrap(await far(leaf), quickRetry(), circuitBreaker());
    const { chunks, reply: pending } = streamed(front, "hi", { onProgress() {} });

    expect((await pending).content).toBe("a");
    expect(chunks).toEqual(["a"]);
  });

  it("starts nothing over once a chunk has arrived, and the breaker counts the failure", async () => {
    const failing = async (_input, call) => {
      await call.emit("a");
      await call.emit("b");
      throw new AgentError("unavailable", "Cut off.");
    };
    const leaf = scriptedAgent({ script: [failing, failing] });
    const spare = scriptedAgent({ script: ["spare"] });
    const guarded = wrap(await far(leaf), circuitBreaker({ failureThreshold: 1 }), quickRetry());
    const { chunks, reply: pending } = streamed(fallback([guarded, spare]));

    expect((await failureOf(pending)).message).toBe("Cut off.");
    expect(chunks).toEqual(["a", "b"]);
    expect([leaf.calls.length, spare.calls.length]).toEqual([1, 0]);
    expect(describeAgent(guarded).state).toMatchObject({ state: "open" });
  });
});
