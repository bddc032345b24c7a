import { once } from "node:events";
import { defineAgent, message } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { redis } from "../../../scripts/machine/index.ts";
import { started } from "./fixtures/process.ts";
import { proxied } from "./fixtures/proxy.ts";
import { caller, keysOf, queueOn, worker } from "./fixtures/queue.ts";
import { client, echo, failureOf, streamed } from "./fixtures/served.ts";
import { serve } from "./index.ts";

const server = await redis();
afterAll(() => server.stop());
vi.setConfig({ testTimeout: 90_000 });

const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });
const SHORT_LEASE = { leaseMs: 1500 };

/** A worker in a process of its own. `begun` resolves when its agent holds a call. */
async function workerProcess(listen, more = {}) {
  const running = started("queue-worker", { listen, ...more });
  await running.said;
  return { ...running, begun: once(running.child, "message").then(([seen]) => seen) };
}

async function ownRedis(settings) {
  const own = await redis(settings);
  onTestFinished(() => own.stop());
  return own;
}

describe("when a worker dies", () => {
  it("its call goes to another under the same key, unless it had streamed", async () => {
    const url = queueOn(server, SHORT_LEASE);
    const doomed = await workerProcess(url);
    const far = client({}, url);
    const plain = far.process(message("hold"));
    const { key } = await doomed.begun;
    const stream = streamed(far, "stream");
    const failure = failureOf(stream.reply);
    await stream.first;
    doomed.child.kill("SIGKILL");

    const heir = scriptedAgent({ script: ["from the heir"] });
    await worker(url, heir);
    expect((await plain).content).toBe("from the heir");
    expect((await failure).code).toBe("unavailable");
    expect((await failure).message).toMatch(/begun to stream/);
    expect(stream.chunks).toEqual(["one"]);
    expect(heir.calls.map(({ call }) => call.idempotencyKey)).toEqual([key]);
  });

  it("a call that keeps killing workers is set aside, and those beside it are not", async () => {
    const url = queueOn(server, { ...SHORT_LEASE, maxDeliveries: 2, concurrency: 2 });
    const queue = caller(url, { token: "made-up-token" });
    const bystander = await queue.submit(message("hold"));
    const id = await queue.submit(message("poison"));
    const outcome = failureOf(queue.collect(id));
    let deaths = 0;
    while (
      await Promise.race([started("queue-worker", { listen: url }).ended, outcome.then(() => {})])
    )
      deaths++;

    expect(await outcome).toMatchObject({ code: "failed", retryable: false, details: { id } });
    expect((await outcome).message).toMatch(/set aside: its worker died or froze 2 times/);
    expect(deaths).toBe(2);
    expect((await queue.collect(bystander)).content.delivery).toBeGreaterThan(1);
    await eventually(async () => {
      expect(await server.command("zrange", `${keysOf(url)}failed`, "0", "-1")).toBe(id);
    });
    const kept = await server.command("hget", keysOf(url) + id, "data");
    expect([kept.includes("poison"), kept.includes("made-up-token")]).toEqual([true, false]);
  });
});

describe("a worker that was frozen", () => {
  it("cannot answer a call that has gone to another, and takes calls again", async () => {
    const url = queueOn(server, SHORT_LEASE);
    const frozen = await workerProcess(url);
    const far = client({}, url);
    const pending = far.process(message("hold"));
    await frozen.begun;
    frozen.child.kill("SIGSTOP");
    const heir = scriptedAgent();
    const other = await worker(url, heir);
    const received = await heir.next();

    frozen.child.send("go on");
    frozen.child.kill("SIGCONT");
    const closed = other.server.close({ graceMs: 20_000 });
    expect((await far.process(message("answer"))).content.pid).toBe(frozen.child.pid);
    received.reply("from the heir");
    expect((await pending).content).toBe("from the heir");
    await closed;
  });
});

describe("a lease", () => {
  it("is renewed for as long as the call runs", async () => {
    const url = queueOn(server, SHORT_LEASE);
    const agent = scriptedAgent();
    await worker(url, agent);
    const queue = caller(url);
    const id = await queue.submit(message("hi"));
    const received = await agent.next();
    await failureOf(queue.collect(id, { timeoutMs: 2500 }));
    received.reply("at last");
    expect([(await queue.collect(id)).content, agent.calls.length]).toEqual(["at last", 1]);
  });

  it("ends the call on a worker that is cut off from Redis", async () => {
    const url = queueOn(server, SHORT_LEASE);
    const proxy = await proxied(url);
    const agent = scriptedAgent();
    const { logged } = await worker(proxy.url, agent);
    const pending = client({}, url).process(message("hi"));
    const received = await agent.next();
    proxy.freeze();
    expect((await received.cancelled()).message).toMatch(/could not renew its lease/);
    await worker(url, echo);
    expect((await pending).content).toBe("hi");
    expect(logged[0].message).toMatch(/leaseMs/);
  });

  it("and a deadline hold on a worker whose clock is an hour ahead", async () => {
    const url = queueOn(server);
    await workerProcess(url, { clockAheadMs: 3_600_000 });
    const { content } = await client({}, url).process(message("answer"), { timeoutMs: 60_000 });
    expect(Number(content.remainingMs)).toBeGreaterThan(30_000);
  });
});

describe("when a caller dies", () => {
  it("a stream that it no longer reads is cancelled", async () => {
    const url = queueOn(server);
    const cancelled = vi.fn();
    const flood = defineAgent("flood", async (_input, call) => {
      call.onCancel(cancelled);
      for (;;) await call.emit("x".repeat(50_000));
    });
    await worker(url, flood, { keepAliveMs: 500 });
    const reader = started("queue-caller", { url, stall: true });
    await reader.said;
    const pings = async () =>
      (await server.command("info", "commandstats")).match(/xadd:calls=(\d+)/)[1];
    for (let times = 0; times < 4; times++) {
      const before = await pings();
      await eventually(async () => expect(await pings()).not.toBe(before));
    }
    expect(cancelled).not.toHaveBeenCalled();
    reader.child.kill("SIGKILL");
    await eventually(() => expect(cancelled).toHaveBeenCalled());
    expect(cancelled.mock.calls[0][0].message).toMatch(/no sign of life/);
  });
});

describe("when Redis", () => {
  it("drops its connections mid-stream, every chunk still comes once and in order", async () => {
    const url = queueOn(server);
    const proxy = await proxied(url);
    const counter = defineAgent("counter", async (input, call) => {
      for (let n = 0; n < 600; n++) await call.emit([n, "x".repeat(2000)]);
      return input;
    });
    await worker(proxy.url, counter);
    const numbers = [];
    const onChunk = ({ content: [n] }) => void (numbers.push(n) % 200 === 100 && proxy.reset());
    await client({}, proxy.url).process(message("hi"), { onChunk });
    expect(numbers).toEqual(Array.from({ length: 600 }, (_, n) => n));
  });

  it("is down, new calls fail at once, and those in flight outlast its restart", async () => {
    const own = await ownRedis({ appendOnly: true });
    const url = queueOn(own);
    const agent = scriptedAgent();
    const { logged } = await worker(url, agent);
    const far = client({}, url);
    const pending = far.process(message("hi"));
    const received = await agent.next();
    await own.crash(async () => {
      await eventually(() => expect(logged).toHaveLength(1));
      for (const each of [far, client({}, url)]) {
        expect((await failureOf(each.process(message("new")))).code).toBe("unavailable");
      }
      expect((await failureOf(serve(echo, { listen: url }))).message).toMatch(/ECONNREFUSED/);
      received.reply("kept");
    });
    expect([(await pending).content, agent.calls.length, logged.length]).toEqual(["kept", 1, 1]);
  });

  it("is down for longer than a lease, a submitted call stops, and then runs again", async () => {
    const own = await ownRedis({ appendOnly: true });
    const url = queueOn(own, SHORT_LEASE);
    const agent = scriptedAgent();
    await worker(url, agent);
    const id = await caller(url).submit(message("hi"));
    const first = await agent.next();
    await own.crash(async () => expect((await first.cancelled()).message).toMatch(/its lease/));
    const second = await agent.next();
    second.reply("again");
    expect((await caller(url).collect(id)).content).toBe("again");
    expect(second.call.idempotencyKey).toBe(first.call.idempotencyKey);
  });

  it("comes back empty or stops answering, a call fails and does not hang", async () => {
    const own = await ownRedis();
    const url = queueOn(own);
    const far = client({}, url, { keepAliveMs: 1000, connectTimeoutMs: 2000 });
    const queued = () =>
      eventually(async () => expect(await own.command("llen", `${keysOf(url)}wait`)).toBe("1"));
    const forgotten = failureOf(far.process(message("hi")));
    await queued();
    await own.command("flushall");
    expect((await forgotten).message).toMatch(/no longer has the call/);

    const unanswered = failureOf(far.process(message("hi")));
    await queued();
    await own.freeze(async () => expect((await unanswered).code).toBe("unavailable"));
    await worker(url, echo);
    expect((await far.process(message("again"))).content).toBe("again");
  });

  it("is up or down, a caller that is done and a worker that is closed let their processes end", async () => {
    const own = await ownRedis();
    const url = queueOn(own);
    const running = await workerProcess(url);
    const answering = await worker(queueOn(own), echo);
    const call = (to) => started("queue-caller", { url: to }).ended;
    const echoUrl = `${own.url}?${answering.url.split("?")[1]}`;
    expect(await call(echoUrl)).toEqual({ code: 0, output: "hi\n" });
    await own.crash(async () => {
      expect(await call(url)).toEqual({ code: 0, output: "unavailable\n" });
      running.child.kill("SIGTERM");
      expect((await running.ended).code).toBe(0);
    });
  });
});
