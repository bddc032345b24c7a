import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { defineAgent, message, stream } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { H3, relayed, udpSocket } from "./fixtures/http3.ts";
import { client, echo, failureOf, served, streamed } from "./fixtures/served.ts";

const said = async (agent, content = "hi") => (await agent.process(message(content))).content;
const cancelOf = ({ call }) =>
  vi.waitFor(() => expect(call.cancelled).toBe(true), { timeout: 20_000 });

/** Starts a client or a server. `line` is the first thing that it prints. */
function started(role, url, { tls }) {
  const program = fileURLToPath(new URL("fixtures/http3-process.ts", import.meta.url));
  const job = JSON.stringify([role, url, tls]);
  const args = ["--conditions=@shalejs/source", "--import=tsx", program, job];
  const child = spawn(process.execPath, args, { stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  const line = once(child.stdout, "data").then(([data]) => String(data).trim());
  return { child, line, exited: once(child, "exit") };
}

describe("h3 calls", () => {
  it("cancels one quiet call, and leaves the others on its connection", async () => {
    const leaf = scriptedAgent();
    const far = (await served(H3, leaf)).client();
    const kept = said(far);
    const other = await leaf.next();
    const controller = new AbortController();
    const failure = failureOf(far.process(message("hi"), { signal: controller.signal }));
    const running = await leaf.next();
    controller.abort();
    await Promise.all([failure, cancelOf(running)]);
    other.reply("kept");
    expect(await kept).toBe("kept");
  });

  it("gets back the stream of each call that is cancelled or refused", async () => {
    const leaf = scriptedAgent();
    const limits = { maxCallsPerConnection: 5, maxMessageBytes: 10_000 };
    const far = (await served(H3, leaf, limits)).client();
    // The server grants 120 streams at a time.
    for (let round = 0; round < 150; round++) {
      const controller = new AbortController();
      const failure = failureOf(far.process(message("hi"), { signal: controller.signal }));
      const running = await leaf.next();
      const cancelled = new Promise((resolve) => running.call.onCancel(resolve));
      controller.abort();
      await Promise.all([failure, cancelled]);
      expect((await failureOf(said(far, "x".repeat(200_000)))).code).toBe("too_large");
    }
  });

  it("carries a thousand calls at once", async () => {
    const far = (await served(H3, echo)).client();
    const texts = Array.from({ length: 1000 }, (_, index) => `${index}`.padEnd(3000));
    expect(await Promise.all(texts.map((text) => said(far, text)))).toEqual(texts);
  });

  it("keeps a long stream whole and in order when datagrams are lost", async () => {
    const texts = Array.from({ length: 100 }, (_, index) => `${index}`.padEnd(30_000));
    const counter = defineAgent("counter", async (_input, call) => {
      for (const text of texts) await call.emit(text);
      return message("done");
    });
    let count = 0;
    const url = await relayed((await served(H3, counter)).url, () => ++count % 23 === 0);
    const { chunks, reply } = streamed(client(H3, url));
    await reply;
    expect(chunks).toEqual(texts);
  });

  it("keeps a call alive through a silence of many keep-alive intervals", async () => {
    const leaf = scriptedAgent();
    const pending = said(
      (await served(H3, leaf, { keepAliveMs: 500 })).client({ keepAliveMs: 500 }),
    );
    const running = await leaf.next();
    await delay(2000);
    running.reply("late");
    expect(await pending).toBe("late");
  });
});

describe("h3 connections", () => {
  it("fails a call when no server answers", async () => {
    const url = `h3://127.0.0.1:${(await udpSocket()).address().port}`;
    const error = await failureOf(said(client(H3, url, { connectTimeoutMs: 200 })));
    expect(error).toMatchObject({ code: "unavailable", retryable: true });
    expect(error.message).toContain("connectTimeoutMs");
  });

  it("notices a dead link at both ends", async () => {
    const leaf = scriptedAgent();
    let dead = false;
    const url = await relayed((await served(H3, leaf, { keepAliveMs: 500 })).url, () => dead);
    const failure = failureOf(said(client(H3, url, { keepAliveMs: 500 })));
    const running = await leaf.next();
    dead = true;
    expect((await failure).message).toContain("did not answer a ping");
    await cancelOf(running);
  });

  it("cancels the calls of a client that closes", async () => {
    const leaf = scriptedAgent();
    const far = (await served(H3, leaf, { keepAliveMs: 600_000 })).client();
    const failure = failureOf(said(far));
    const running = await leaf.next();
    await far.close();
    await Promise.all([failure, cancelOf(running)]);
  });

  it("fails a stream whose server is killed, and comes back when it restarts", async () => {
    const first = started("serve", "h3://127.0.0.1:0", H3.server);
    const url = await first.line;
    const far = client(H3, url, { keepAliveMs: 500 });
    const cut = streamed(far, "hang");
    await cut.first;
    first.child.kill("SIGKILL");
    expect(await failureOf(cut.reply)).toMatchObject({ code: "unavailable", retryable: true });
    await served(H3, echo, { listen: url });
    expect(await said(far)).toBe("hi");
  });

  it("comes back after a server closes and another takes its port", async () => {
    const { server, url, client } = await served(H3, echo);
    const far = client();
    await said(far);
    await server.close();
    await served(H3, echo, { listen: url });
    expect(await said(far, "again")).toBe("again");
  });

  it("gives no one the reply of a caller who left while the server was busy", async () => {
    const busy = defineAgent("busy", (input) => {
      if (input.content === "first") {
        child.stdin.write("go\n");
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3000);
      }
      return message(input.content);
    });
    const { child, line } = started("giveWay", (await served(H3, busy)).url, H3.client);
    expect(await line).toBe(Array(8).fill("other").join());
  });

  it("lets the process end when its client is idle", async () => {
    const { line, exited } = started("call", (await served(H3, echo)).url, H3.client);
    expect([await line, await exited]).toEqual(["hi", [0, null]]);
  });
});

describe("closing an h3 server", () => {
  it("refuses new calls, and delivers the replies of those in flight", async () => {
    const leaf = scriptedAgent();
    const { server, client } = await served(H3, leaf);
    const far = client();
    const pending = said(far);
    const running = await leaf.next();
    const closed = server.close({ graceMs: Infinity });
    expect((await failureOf(said(far))).message).toContain("shutting down");
    const text = "x".repeat(200_000);
    running.reply(text);
    expect(await pending).toBe(text);
    await closed;
  });

  it("resolves despite an endless stream that no one reads, and a client that vanished", async () => {
    const leaf = scriptedAgent();
    const endless = defineAgent("endless", async (_input, call) => {
      while (true) await call.emit("x".repeat(10_000));
    });
    const { server, url, logged } = await served(H3, [leaf, endless]);
    let dead = false;
    said(client(H3, await relayed(url, () => dead), { name: "scripted" })).catch(() => {});
    const stranded = await leaf.next();
    dead = true;
    const reader = stream(client(H3, url, { name: "endless" }), message("hi"))[
      Symbol.asyncIterator
    ]();
    await reader.next();

    await Promise.all([server.close({ graceMs: 50 }), server.close()]);
    const rest = async () => {
      while (!(await reader.next()).done);
    };
    expect((await failureOf(rest())).code).toBe("unavailable");
    expect([stranded.call.cancelled, logged]).toEqual([true, []]);
  });
});
