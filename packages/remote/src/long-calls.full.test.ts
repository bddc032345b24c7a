import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as delay } from "node:timers/promises";
import { message } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { Agent, request } from "undici";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { failureOf, served, streamed, TRANSPORTS } from "./fixtures/served.ts";

const TEN_MINUTES = { timeoutMs: 600_000 };

describe("with the clock run forward", () => {
  // One clock for all these tests, because undici keeps a timer of its own running between them.
  beforeAll(() => {
    const toFake = ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "performance"];
    vi.useFakeTimers({ toFake });
  });
  afterAll(() => vi.useRealTimers());

  /** Lets 310 seconds pass, with real pauses in which the sockets can do their part. */
  async function wait310Seconds() {
    for (let step = 0; step < 31; step++) {
      vi.advanceTimersByTime(10_000);
      await delay(5);
    }
  }

  it("sees an HTTP client with its own defaults give up, so the clock does reach it", async () => {
    const server = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, "listening");
    const url = `http://127.0.0.1:${server.address().port}`;
    const failure = failureOf(request(url, { dispatcher: new Agent() }));
    await once(server, "request");
    await wait310Seconds();
    expect((await failure).code).toBe("UND_ERR_HEADERS_TIMEOUT");
  });

  it.each(TRANSPORTS)("waits 310 s for a reply, and between chunks ($name)", async (transport) => {
    // No pings, so the line is wholly quiet, and no real pause can pass for a missed one.
    const quiet = { keepAliveMs: 2 ** 30 };
    const leaf = scriptedAgent();
    const far = (await served(transport, leaf, quiet)).client(quiet);
    const call = far.process(message("call"), TEN_MINUTES);
    const late = await leaf.next();
    const stream = streamed(far, "stream", TEN_MINUTES);
    const halting = await leaf.next();
    await halting.emit("a");
    await stream.first;

    await wait310Seconds();
    late.reply("late");
    await halting.emit("b");
    halting.reply("ab");
    expect([(await call).content, (await stream.reply).content]).toEqual(["late", "ab"]);
    expect(stream.chunks).toEqual(["a", "b"]);
  });
});

// Node's own socket timers keep real time, so these are made short instead.
it("lets a call outlast the limits on connecting, sending and silence", async () => {
  const outlast = async (transport) => {
    const leaf = scriptedAgent();
    const { client } = await served(transport, leaf, { keepAliveMs: 1500, receiveTimeoutMs: 1500 });
    const pending = client({ keepAliveMs: 1500, connectTimeoutMs: 3000 }).process(message("hi"));
    const slow = await leaf.next();
    await delay(3500);
    slow.reply(transport.name);
    return (await pending).content;
  };
  expect(await Promise.all(TRANSPORTS.map(outlast))).toEqual(TRANSPORTS.map(({ name }) => name));
});
