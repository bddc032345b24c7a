import { setTimeout as delay } from "node:timers/promises";
import { AgentError, defineAgent, message, reply, toCall } from "@shalejs/core";
import { Ledger, ledgerKey } from "@shalejs/core/toolkit";
import { scriptedAgent } from "@shalejs/testing";
import { afterAll, describe, expect, it, vi } from "vitest";
import { redis } from "../../../scripts/machine/index.ts";
import { caller, keysOf, queueOn, worker } from "./fixtures/queue.ts";
import { client, echo, failureOf, streamed } from "./fixtures/served.ts";
import { bearerAuth, remote, serve } from "./index.ts";

const server = await redis();
afterAll(() => server.stop());

const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });
const waiting = async (url) => Number(await server.command("llen", `${keysOf(url)}wait`));
const untilWaiting = (url, count) => eventually(async () => expect(await waiting(url)).toBe(count));
const keys = async (url, pattern) =>
  (await server.command("keys", keysOf(url) + pattern)).split("\n").filter(Boolean);
const jobKeys = (url) => keys(url, "????????-????-????-????-????????????");
const jobData = async (url) => server.command("hget", (await jobKeys(url))[0], "data");

const whoami = defineAgent("whoami", (_input, call) => reply(call.userId));
const principal = (userId, ...more) => ({ userId, scopes: ["agent:execute", ...more] });
const auth = bearerAuth({
  "ann-token": principal("ann"),
  "ann-renewed": principal("ann"),
  "bob-token": principal("bob"),
  "gateway-token": principal("gateway", "user:delegate"),
  "idle-token": { userId: "idle", scopes: [] },
});

describe("a worker", () => {
  it("runs no more calls at once than its concurrency, in the order they came", async () => {
    const url = queueOn(server, { concurrency: 2 });
    const agent = scriptedAgent();
    const far = client({}, url);
    const replies = [0, 1, 2, 3].map((number) => far.process(message(number)));
    await untilWaiting(url, 4);
    await worker(url, agent);
    const [first, second] = [await agent.next(), await agent.next()];
    expect(await waiting(url)).toBe(2);
    first.reply(0);
    const third = await agent.next();
    expect(await waiting(url)).toBe(1);
    second.reply(1);
    third.reply(2);
    (await agent.next()).reply(3);
    expect((await Promise.all(replies)).map(({ content }) => content)).toEqual([0, 1, 2, 3]);
    expect(agent.calls.map(({ input }) => input.content)).toEqual([0, 1, 2, 3]);
    await eventually(async () => expect(await jobKeys(url)).toEqual([]));
  });

  it("never starts a call that expired or was cancelled while it waited", async () => {
    const url = queueOn(server);
    const queue = caller(url);
    await queue.submit(message("opens the connection"), { timeoutMs: 60_000 });
    const id = await queue.submit(message("expires"), { timeoutMs: 1000 });
    const controller = new AbortController();
    const cancelled = failureOf(queue.process(message("no"), { signal: controller.signal }));
    await untilWaiting(url, 3);
    controller.abort();
    await cancelled;
    await untilWaiting(url, 2);
    expect((await failureOf(queue.process(message("no"), { timeoutMs: 1100 }))).code).toBe(
      "timeout",
    );
    await untilWaiting(url, 2);

    const agent = scriptedAgent();
    await worker(url, agent);
    const error = await failureOf(queue.collect(id));
    expect([error.code, error.message]).toEqual(["timeout", expect.stringContaining("queue")]);
    expect((await agent.next()).call.remainingMs()).toBeLessThan(59_000);
    expect(agent.calls.map(({ input }) => input.content)).toEqual(["opens the connection"]);
  });

  it("names the agents that it has, and refuses a message past either end's limit", async () => {
    const url = queueOn(server);
    const double = defineAgent("double", ({ content }) => reply(content + content));
    await worker(url, [double, echo], { maxMessageBytes: 4000 });
    const missing = await failureOf(client({}, url, { name: "other" }).process(message("")));
    expect(missing.message).toMatch(/not served at redis:\/\/127.*\?queue=.* serves: double, echo/);
    for (const [length, maxMessageBytes] of [[5000], [2500], [2500, 2000], [1000, 2000]]) {
      const far = client({}, url, { name: "double", maxMessageBytes });
      expect((await failureOf(far.process(message("x".repeat(length))))).code).toBe("too_large");
    }
  });

  it("sets aside a job of another format or another program, and goes on", async () => {
    const url = queueOn(server);
    const queue = caller(url, { token: "ann-token" });
    const awaited = failureOf(queue.process(message("hi")));
    await untilWaiting(url, 1);
    const [key] = await jobKeys(url);
    await server.command("hset", key, "data", (await jobData(url)).replace('"v":1', '"v":2'));
    const id = await queue.submit(message("hi"));
    await server.command("hset", keysOf(url) + id, "data", '{"to":"someone"}');

    const { logged } = await worker(url, echo);
    expect((await awaited).message).toMatch(/has format 2, and this release reads format 1/);
    expect((await failureOf(queue.collect(id))).message).toMatch(/not a queued call/);
    expect((await queue.process(message("next"))).content).toBe("next");
    expect(logged).toHaveLength(2);
    expect(await server.command("hget", key, "data")).not.toContain("ann-token");
    expect(Number(await server.command("pttl", key))).toBeGreaterThan(0);
  });
});

describe("a full queue", () => {
  it("refuses calls and submissions with a wait hint, until there is room", async () => {
    const url = queueOn(server, { maxWaiting: 3 });
    const queue = caller(url);
    const outcomes = await Promise.allSettled([1, 2, 3, 4, 5].map((n) => queue.submit(message(n))));
    expect(outcomes.map(({ reason }) => reason?.code).join()).toBe(",,,overloaded,overloaded");
    const error = await failureOf(client({}, url).process(message(6)));
    expect(error).toMatchObject({ code: "overloaded", retryAfterMs: 1000 });
    expect(error.message).toContain("maxWaiting");
    await worker(url, echo);
    expect((await queue.collect(outcomes[2].value)).content).toBe(3);
    expect((await queue.process(message(7))).content).toBe(7);
  });

  it("is passed over by a remote that has several", async () => {
    const [full, free] = [queueOn(server, { maxWaiting: 1 }), queueOn(server)];
    await caller(full).submit(message("takes the place"));
    await worker(free, echo);
    const far = client({}, [full, free]);
    const replies = await Promise.all([1, 2, 3, 4].map((n) => far.process(message(n))));
    expect([replies.map(({ content }) => content), await waiting(full)]).toEqual([[1, 2, 3, 4], 1]);
  });
});

describe("a draining worker", () => {
  it("finishes what it began, and leaves the rest to another", async () => {
    const url = queueOn(server, { concurrency: 1 });
    const agent = scriptedAgent();
    const leaving = await worker(url, agent);
    const far = client({}, url);
    const replies = ["a", "b", "c"].map((content) => far.process(message(content)));
    const begun = await agent.next();
    const closed = leaving.server.close();
    begun.reply("finished");
    await closed;
    await worker(url, echo);
    const contents = (await Promise.all(replies)).map(({ content }) => content);
    expect([contents, agent.calls.length]).toEqual([["finished", "b", "c"], 1]);
    expect(leaving.logged).toEqual([]);
  });

  it("gives back what it was checking or had to cut short, but fails a stream", async () => {
    const url = queueOn(server, { maxDeliveries: 1 });
    const agent = scriptedAgent();
    const checking = vi.fn(() => new Promise(() => {}));
    const slowAuth = (given) => (given.token === "bob-token" ? checking() : auth(given));
    const leaving = await worker(url, agent, { auth: slowAuth });
    const far = client({}, url, { token: "ann-token" });
    const cut = far.process(message("cut"));
    await agent.next();
    const stream = streamed(far);
    await (await agent.next()).emit("one");
    const unchecked = client({}, url, { token: "bob-token" }).process(message("unchecked"));
    await eventually(() => expect(checking).toHaveBeenCalled());

    const failure = failureOf(stream.reply);
    await leaving.server.close({ graceMs: 0 });
    expect((await failure).code).toBe("unavailable");
    await worker(url, echo, { auth });
    expect([(await cut).content, (await unchecked).content]).toEqual(["cut", "unchecked"]);
  });

  it("fails no call when workers come and go under load", async () => {
    const url = queueOn(server);
    const far = client({}, url);
    let current = await worker(url, echo);
    let isOver = false;
    const lanes = Array.from({ length: 32 }, async () => {
      for (let n = 0; !isOver; n++) expect((await far.process(message(n))).content).toBe(n);
    });
    for (let round = 0; round < 5; round++) {
      const next = await worker(url, echo);
      await current.server.close({ graceMs: 0 });
      expect(current.logged).toEqual([]);
      current = next;
    }
    isOver = true;
    await Promise.all(lanes);
  });
});

describe("credentials", () => {
  it("are checked by the worker, as on any transport", async () => {
    const url = queueOn(server);
    await worker(url, whoami, { auth });
    const ask = (options, userId) =>
      client({}, url, options)
        .process(message("hi"), { userId })
        .then(
          ({ content }) => content,
          ({ code }) => code,
        );
    expect(await ask({})).toBe("unauthenticated");
    expect(await ask({ token: "wrong" })).toBe("unauthenticated");
    expect(await ask({ token: "idle-token" })).toBe("forbidden");
    expect(await ask({ token: async () => "ann-token" }, "bob")).toBe("ann");
    expect(await ask({ token: "ann-token", delegate: true }, "bob")).toBe("forbidden");
    expect(await ask({ token: "gateway-token", delegate: true }, "bob")).toBe("bob");
  });

  it("are in Redis only until the call has ended", async () => {
    const url = queueOn(server);
    const id = await caller(url, { token: "ann-token" }).submit(message("hi"));
    expect(await jobData(url)).toContain("ann-token");
    await worker(url, whoami, { auth });
    await eventually(async () => expect(await jobKeys(url)).toEqual([]));
    expect(await server.command("get", `${keysOf(url)}result:${id}`)).toMatch(/"ann"/);
    expect(await server.command("get", `${keysOf(url)}result:${id}`)).not.toContain("ann-token");
  });

  it("are encrypted with a secret, for that one request", async () => {
    const url = queueOn(server, { secret: "sixteen-letters-or-more" });
    const far = client({}, url, { token: "ann-token", headers: { "x-api-key": "key-of-ann" } });
    const changed = failureOf(far.process(message("pay 10")));
    await untilWaiting(url, 1);
    const stored = await jobData(url);
    expect(stored).not.toMatch(/ann-token|key-of-ann|sixteen/);
    await server.command("hset", (await jobKeys(url))[0], "data", stored.replace("10\\", "99\\"));

    await worker(url, whoami, { auth });
    expect((await changed).code).toBe("unauthenticated");
    expect((await far.process(message("hi"))).content).toBe("ann");
    const other = client({}, url.replace("sixteen", "seventeen"), { token: "ann-token" });
    expect((await failureOf(other.process(message("hi")))).message).toMatch(/same secret/);
  });

  it("of Redis itself are never shown", async () => {
    const { password } = new URL(server.url);
    const url = queueOn(server, { queue: "shown", secret: "sixteen-letters-or-more" });
    expect((await worker(url, echo)).url).toBe(`redis://127.0.0.1:${server.port}/0?queue=shown`);
    const wrong = url.replace(password, "not-the-password");
    for (const attempt of [
      serve(echo, { listen: wrong }),
      remote(wrong).process(message("hi")),
    ].map(failureOf)) {
      const error = await attempt;
      expect(error.message).toMatch(/WRONGPASS.*Check the user and password/);
      expect(`${error.stack}${JSON.stringify(error)}${error.cause}`).not.toContain(
        "not-the-password",
      );
    }
  });
});

describe("a submitted call", () => {
  it("runs without its caller, and is collected by another, as often as asked", async () => {
    const url = queueOn(server);
    const first = caller(url);
    const id = await first.submit(message(new Map([[1, 2n]])), { onChunk() {} });
    await first.close();
    const second = caller(url);
    const early = second.collect(id);
    const { server: running } = await worker(url, echo);
    expect((await early).content).toEqual(new Map([[1, 2n]]));
    await running.close();
    expect(await second.collect(id)).toEqual(await early);
  });

  it("goes on when the wait for it runs out, and keeps its error", async () => {
    const url = queueOn(server);
    const agent = scriptedAgent();
    await worker(url, agent);
    const queue = caller(url);
    const id = await queue.submit(message("hi"));
    const received = await agent.next();
    expect((await failureOf(queue.collect(id, { timeoutMs: 50 }))).code).toBe("timeout");
    received.fail(new AgentError("invalid_input", "No.", { details: { field: "x" } }));
    const error = await failureOf(queue.collect(id));
    expect(error).toMatchObject({ code: "invalid_input", message: "No.", details: { field: "x" } });
  });

  it("is tried again while something is unavailable, up to maxAttempts", async () => {
    const url = queueOn(server, { maxAttempts: 2 });
    const down = new AgentError("unavailable", "The store is down.");
    const agent = scriptedAgent({ script: [down, "up", down, down] });
    await worker(url, agent);
    const queue = caller(url);
    expect((await queue.collect(await queue.submit(message("hi")))).content).toBe("up");
    expect(agent.calls[1].call.idempotencyKey).toBe(agent.calls[0].call.idempotencyKey);
    const error = await failureOf(queue.collect(await queue.submit(message("hi"))));
    expect([error.message, agent.calls.length]).toEqual(["The store is down.", 4]);
  });

  it("waits as long as a limit asks, or fails at once if it has not that long", async () => {
    const url = queueOn(server);
    const limited = new AgentError("rate_limited", "Later.", { retryAfterMs: 600_000 });
    const agent = scriptedAgent({ script: [limited, limited] });
    await worker(url, agent);
    const queue = caller(url);
    const hurried = await queue.submit(message("hi"), { timeoutMs: 60_000 });
    expect((await failureOf(queue.collect(hurried))).code).toBe("rate_limited");
    const patient = await queue.submit(message("hi"));
    await eventually(async () => {
      expect(await server.command("hget", keysOf(url) + patient, "delay")).toBe("600000");
    });
  });

  it("belongs to the user who made it", async () => {
    const url = queueOn(server);
    await worker(url, whoami);
    const queue = caller(url);
    const id = await queue.submit(message("hi"), { userId: "ann" });
    expect((await queue.collect(id, { userId: "ann" })).content).toBe("ann");
    for (const userId of ["bob", undefined]) {
      expect((await failureOf(queue.collect(id, { userId }))).code).toBe("not_found");
    }
  });

  it("belongs to the verified user, whatever token or name is given", async () => {
    const url = queueOn(server);
    await worker(url, whoami, { auth });
    const id = await caller(url, { token: "ann-token" }).submit(message("hi"), { userId: "bob" });
    const collect = (token, userId) =>
      caller(url, { token })
        .collect(id, { userId })
        .then(
          ({ content }) => content,
          ({ code }) => code,
        );
    expect(await collect("ann-renewed")).toBe("ann");
    expect(await collect("gateway-token", "ann")).toBe("ann");
    expect(await collect("bob-token", "ann")).toBe("not_found");
    expect(await collect(undefined, "ann")).toBe("unauthenticated");
  });

  it("is not found once its result has expired, nor under an id that was never given", async () => {
    const url = queueOn(server, { resultTtlMs: 20 });
    await worker(url, echo);
    const queue = caller(url);
    const id = await queue.submit(message("hi"));
    await eventually(async () => expect(await jobKeys(url)).toEqual([]));
    await delay(25);
    for (const each of [id, crypto.randomUUID(), "meta", ""]) {
      expect((await failureOf(queue.collect(each))).code).toBe("not_found");
    }
  });

  it("is held to its share of a budget, which is charged in full", async () => {
    const url = queueOn(server);
    await worker(
      url,
      defineAgent("spender", (_input, call) => reply(call.get(ledgerKey) !== undefined)),
    );
    const ledger = new Ledger({ tokens: 100, costUsd: Infinity });
    const call = toCall().with({ values: [ledgerKey.is(ledger)] });
    const queue = caller(url);
    expect((await queue.collect(await queue.submit(message("hi"), call))).content).toBe(true);
    expect(ledger.close().tokens).toBeGreaterThan(0);
  });
});
