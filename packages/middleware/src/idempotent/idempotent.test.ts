import { describeAgent } from "@shalejs/core";
import { describe, expect, it } from "vitest";
import { advance, useFakeClock } from "../fixtures/fake-clock.ts";
import { slowIdempotencyBackend } from "../fixtures/reply-backends.ts";
import { behind } from "../fixtures/shared-load.ts";
import { idempotentSuite } from "../fixtures/suites/idempotent.ts";
import { timeout } from "../timeout.ts";
import { idempotent } from "./idempotent.ts";

const key = { idempotencyKey: "k" };
const down = new Error("Down.");

describe.each([
  ["in memory", () => undefined],
  ["on a backend that answers later", slowIdempotencyBackend],
])("%s", (_name, backend) => idempotentSuite(backend));

describe("in this process", () => {
  useFakeClock();

  it("bounds its records, but evicts no request that is running", async () => {
    const { agent, start, ask } = behind(idempotent({ maxEntries: 2 }));
    await start("slow", key);
    for (const idempotencyKey of "abc") await ask("pay", "one", { idempotencyKey });
    expect(describeAgent(agent).state).toMatchObject({ entries: 2, inFlight: 1 });
    expect((await ask("pay", "two", { idempotencyKey: "a" })).content).toBe("two");
    expect((await start("changed", key)).error.code).toBe("conflict");
  });

  it("never runs a request beside a hung run of it, which a timeout inside ends", async () => {
    const { leaf, start, ask } = behind(idempotent(), timeout({ ms: 3_600_000 }));
    await start("pay", key);
    await advance(3_599_999);
    const repeat = await start("pay", key);
    expect(leaf.calls).toHaveLength(1);
    await advance(1);
    expect(repeat.error.code).toBe("timeout");
    expect((await ask("pay", "paid", key)).content).toBe("paid");
  });

  it.each([{ ttlMs: -1 }, { graceMs: Infinity }, { backend: {} }])("refuses %j", (options) =>
    expect(() => idempotent(options)).toThrow(Object.keys(options)[0]),
  );
});

describe("a shared backend", () => {
  useFakeClock();
  const twoProcesses = (backend) => [1, 2].map(() => behind(idempotent({ backend })));

  it("makes one process wait for the other's reply", async () => {
    const [a, b] = twoProcesses(slowIdempotencyBackend());
    const [first, second] = [await a.start("pay", key), await b.start("pay", key)];
    await advance(500);
    first.reached.reply("paid");
    await advance(50);
    expect([second.content, b.leaf.calls.length]).toEqual(["paid", 0]);
  });

  it("lets one process take over when the other fails", async () => {
    const [a, b] = twoProcesses(slowIdempotencyBackend());
    const [first, second] = [await a.start("pay", key), await b.start("pay", key)];
    first.reached.fail(down);
    await advance(50);
    b.leaf.calls[0].reply("paid");
    expect((await second.pending).content).toBe("paid");
  });

  it("gets back a lease that came after the caller had left", async () => {
    const later = (result) => new Promise((resolve) => setTimeout(resolve, 10, result));
    const [a, b] = twoProcesses(slowIdempotencyBackend(later));
    await (await a.start("pay", key)).leave();
    await advance(10);
    await b.start("pay", key);
    await advance(10);
    expect([a.leaf.calls.length, b.leaf.calls.length]).toEqual([0, 1]);
  });

  it("stops the request if it cannot give a claim", async () => {
    const backend = { recordsOf: () => ({ claim: () => Promise.reject(down) }) };
    const { reached, error } = await behind(idempotent({ backend })).start("pay", key);
    expect(reached).toBeUndefined();
    expect(error).toMatchObject({ code: "unavailable", local: true, cause: down });
  });

  it("hides no outcome by failing to record it", async () => {
    const fail = () => Promise.reject(new Error("The backend is gone."));
    const claim = () => ({ state: "claimed", complete: fail, release: fail });
    const { ask, heard } = behind(idempotent({ backend: { recordsOf: () => ({ claim }) } }));
    expect((await ask("pay", "paid", key)).content).toBe("paid");
    expect((await ask("pay", down, key)).error).toBe(down);
    expect(heard()).toEqual([
      "idempotent.backend_failed complete",
      "idempotent.backend_failed release",
    ]);
  });
});
