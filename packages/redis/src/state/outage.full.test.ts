import { setTimeout } from "node:timers/promises";
import { defineAgent, message, reply, wrap } from "@shalejs/core";
import { cache, circuitBreaker, idempotent, rateLimit } from "@shalejs/middleware";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it } from "vitest";
import { redis } from "../../../../scripts/machine/index.ts";
import {
  answering,
  connected,
  eventually,
  freshUrl,
  outcome,
  useServer,
} from "../fixtures/servers.ts";

const server = useServer(() => redis({ appendOnly: true }));
const key = { idempotencyKey: "k" };
const FOUR = { name: "four", perMinute: 0.01, burst: 4, maxWaitMs: 0 };

/** An agent that counts its runs, or fails. It gives a function that makes several calls in turn. */
function behind(layer) {
  let runs = 0;
  const leaf = defineAgent("count", ({ content }) => {
    if (content === "fail") throw new Error("As asked.");
    return reply(++runs);
  });
  const agent = wrap(leaf, layer);
  return async (times, content = "hi") => {
    const outcomes = [];
    while (outcomes.length < times) {
      outcomes.push(await outcome(agent.process(message(content), key)));
    }
    return outcomes.join(" ");
  };
}

const limit = (options) => (r) => rateLimit({ ...FOUR, backend: r.rateLimit(options) });
const cached = (options) => (r) => cache({ backend: r.cache(options) });
const once = (options) => (r) => idempotent({ backend: r.idempotent(options) });
const breaker = (options) => (r) =>
  circuitBreaker({ failureThreshold: 2, backend: r.circuitBreaker(options) });
const REFUSED = "unavailable unavailable unavailable";

describe.each(["crash", "freeze"])("through a %s of Redis", (outage) => {
  it("each layer does as it was told, and then shares its state again", async () => {
    const url = freshUrl(server);
    const [ours, theirs] = [connected(url, { timeoutMs: 700 }), connected(url)];
    const cases = [
      [limit({ localShare: 0.5 }), "hi", "1 2 rate_limited"],
      [limit({ whenDown: "allow", localShare: 0.5 }), "hi", "1 2 3"],
      [limit({ whenDown: "refuse" }), "hi", REFUSED],
      [cached(), "hi", "1 2 3"],
      [cached({ whenDown: "local" }), "hi", "1 1 1"],
      [once(), "hi", REFUSED],
      [once({ whenDown: "local" }), "hi", "1 1 1"],
      [breaker(), "fail", "failed failed circuit_open"],
      [breaker({ whenDown: "allow" }), "fail", "failed failed failed"],
      [breaker({ whenDown: "refuse" }), "fail", REFUSED],
    ].map(([make, content, expected]) => ({ make, content, expected, ask: behind(make(ours)) }));
    await answering(ours);

    await server[outage](async () => {
      await expect(ours.ping()).rejects.toThrow("is unavailable");
      for (const { ask, content, expected } of cases) expect(await ask(3, content)).toBe(expected);
    });

    await answering(ours);
    const [limited, , , , stored, unique, , broken] = cases;
    const asOther = ({ make }, ...calls) => behind(make(theirs))(...calls);
    expect([await asOther(limited, 3), await limited.ask(2)]).toEqual(["1 2 3", "3 rate_limited"]);
    expect([await stored.ask(1), await asOther(stored, 1)]).toEqual(["2", "2"]);
    expect([await unique.ask(1), await asOther(unique, 1, "other")]).toEqual(["1", "conflict"]);
    expect(await broken.ask(2, "fail")).toBe("failed failed");
    await answering(ours);
    expect(await asOther(broken, 1)).toBe("circuit_open");
  });
});

it("an open circuit stays open, and controls say that they did not get through", async () => {
  const shared = connected(freshUrl(server));
  const [circuit, entries] = [breaker()(shared), cached({ whenDown: "local" })(shared)];
  const [ask, askCache] = [behind(circuit), behind(entries)];
  await ask(2, "fail");
  await shared.ping();
  await server.crash(async () => {
    expect(await ask(1)).toBe("circuit_open");
    await expect(circuit.reset()).rejects.toMatchObject({ code: "unavailable" });
    await askCache(1);
    await expect(entries.invalidate(message("hi"))).rejects.toMatchObject({ code: "unavailable" });
    expect(await askCache(1)).toBe("2");
  });
});

describe("an idempotent request", () => {
  function twoProcesses(options) {
    const url = freshUrl(server);
    return [1, 2].map(() => {
      const [shared, leaf] = [connected(url), scriptedAgent()];
      const agent = wrap(leaf, once(options)(shared));
      return { shared, leaf, pay: () => outcome(agent.process(message("pay"), key)) };
    });
  }

  it("that ends during an outage is recorded afterwards", async () => {
    const [a, b] = twoProcesses({ leaseMs: 60_000 });
    const first = a.pay();
    const running = await a.leaf.next();
    await server.crash(async () => {
      running.reply("paid");
      expect(await first).toBe("paid");
    });
    await answering(b.shared);
    expect([await b.pay(), b.leaf.calls.length]).toEqual(["paid", 0]);
  });

  it("whose claim was not answered leaves the key free", async () => {
    const shared = connected(freshUrl(server), { timeoutMs: 700 });
    const pay = behind(once({ leaseMs: 3_600_000 })(shared));
    await answering(shared);
    await server.freeze(async () => expect(await pay(1)).toBe("unavailable"));
    await answering(shared);
    expect(await pay(1)).toBe("1");
  });

  it("keeps its key for longer than the lease, until its process is gone", async () => {
    const [a, b] = twoProcesses({ leaseMs: 1500 });
    a.pay();
    await a.leaf.next();
    const second = b.pay();
    // Redis's own clock ends a lease, so real time must pass.
    await setTimeout(2000);
    expect(b.leaf.calls).toEqual([]);
    await a.shared.close();
    await eventually(() => b.leaf.calls).toHaveLength(1);
    b.leaf.calls[0].reply("paid");
    expect(await second).toBe("paid");
  });
});
