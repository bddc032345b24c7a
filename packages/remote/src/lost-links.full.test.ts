import { once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { createServer } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import { defineAgent, message, reply } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { nodeHandler } from "@shalejs/transport-http";
import { describe, expect, it, onTestFinished } from "vitest";
import { proxied } from "./fixtures/proxy.ts";
import {
  client,
  echo,
  failureOf,
  SECURE_TRANSPORTS,
  served,
  streamed,
  TRANSPORTS,
} from "./fixtures/served.ts";

async function behindProxy(transport, agent, { options, ...proxyOptions } = {}) {
  const { url } = await served(transport, agent, options);
  const proxy = await proxied(url, proxyOptions);
  return { proxy, far: client(transport, proxy.url, options) };
}

describe.each([...TRANSPORTS, ...SECURE_TRANSPORTS])("$name", (transport) => {
  it("connects on first use, and keeps the connection", async () => {
    const { proxy, far } = await behindProxy(transport, echo);
    await delay(20);
    expect(proxy.opened()).toBe(0);
    for (let call = 0; call < 5; call++) {
      await far.process(message("hi"));
      await delay(1);
    }
    expect(proxy.opened()).toBe(1);
  });

  it.each(["end", "reset"])(
    "fails every pending call at a connection's %s, and resends none",
    async (how) => {
      const leaf = scriptedAgent();
      const { proxy, far } = await behindProxy(transport, leaf);
      const cut = streamed(far);
      await (await leaf.next()).emit("half a");
      await cut.first;
      const pending = [cut.reply, ...[1, 2, 3, 4].map((n) => far.process(message(n)))].map(
        failureOf,
      );
      for (let call = 0; call < 4; call++) await leaf.next();

      proxy[how]();
      for (const error of await Promise.all(pending)) {
        expect(error).toMatchObject({ code: "unavailable", retryable: true });
      }
      await Promise.all(leaf.calls.map((call) => call.cancelled()));
      expect(cut.chunks).toEqual(["half a"]);

      const again = far.process(message("again"));
      const sixth = await leaf.next();
      sixth.reply(sixth.input.content);
      expect((await again).content).toBe("again");
      expect(leaf.calls).toHaveLength(6);
    },
  );

  it("reaches a server that starts late, and again after it restarts", async () => {
    const { server, url } = await served(transport, echo);
    await server.close();
    const far = client(transport, url);
    for (let round = 0; round < 2; round++) {
      const error = await failureOf(far.process(message("early")));
      expect(error.code).toBe("unavailable");
      expect(error.message).toContain(url);

      const restarted = await served(transport, echo, { listen: url });
      expect((await far.process(message("hi"))).content).toBe("hi");
      await restarted.server.close();
    }
  });

  it("reads the same chunks when the bytes come one at a time", async () => {
    const parts = ["é", "😀\r\n", "data: 👩‍👩‍👧\n\n"];
    const speaker = defineAgent("speaker", async (input, call) => {
      for (const part of parts) await call.emit(part);
      return reply(input.content);
    });
    const { far } = await behindProxy(transport, speaker, { pieceBytes: 1 });
    const { chunks, reply: pending } = streamed(far, "😀");
    expect([(await pending).content, chunks]).toEqual(["😀", parts]);
  });
});

// HTTP/1.1 has no ping. There, TCP keep-alive finds a dead link, and a proxy answers that itself.
it("finds a link that was dropped in silence, at both ends, and opens another", async () => {
  const survive = async (transport) => {
    const leaf = scriptedAgent();
    const { proxy, far } = await behindProxy(transport, leaf, { options: { keepAliveMs: 1000 } });
    const lost = failureOf(far.process(message("lost")));
    const stranded = await leaf.next();
    proxy.freeze();
    const [error] = await Promise.all([lost, stranded.cancelled()]);

    const again = far.process(message("again"));
    (await leaf.next()).reply("back");
    return [transport.name, error.code, (await again).content, leaf.calls.length];
  };
  const pinged = TRANSPORTS.filter(({ name }) => name !== "http");
  expect(await Promise.all(pinged.map(survive))).toEqual(
    pinged.map(({ name }) => [name, "unavailable", "back", 2]),
  );
});

it("gives up on a server that accepts a connection and then says nothing", async () => {
  const sockets = [];
  const mute = createServer((socket) => sockets.push(socket.on("error", () => {})));
  await once(mute.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => mute.close() && sockets.map((socket) => socket.destroy()));
  const ways = [...TRANSPORTS.filter(({ name }) => name !== "http"), ...SECURE_TRANSPORTS];
  const attempt = async (transport) => {
    const url = `${transport.scheme}://127.0.0.1:${mute.address().port}`;
    const far = client(transport, url, { connectTimeoutMs: 200, keepAliveMs: 500 });
    const error = await failureOf(far.process(message("hi"), { timeoutMs: 10_000 }));
    expect(error.message).toMatch(/connectTimeoutMs|timed out|ping/);
    return [transport.name, error.code];
  };
  expect(await Promise.all(ways.map(attempt))).toEqual(
    ways.map(({ name }) => [name, "unavailable"]),
  );
});

it("gives up on a WebSocket server that never finishes its answer to the handshake", async () => {
  const slow = createServer((socket) => {
    socket.on("error", () => {}).write("HTTP/1.1 503 Busy\r\ncontent-length: 9999\r\n\r\n");
    const drip = setInterval(() => socket.write("."), 20);
    socket.once("close", () => clearInterval(drip));
  });
  await once(slow.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void slow.close());
  const far = client({}, `ws://127.0.0.1:${slow.address().port}`, { connectTimeoutMs: 300 });

  const error = await failureOf(far.process(message("hi"), { timeoutMs: 4000 }));
  expect(error.code).toBe("unavailable");
  expect(error.message).toContain("connectTimeoutMs");
});

it("loses no call that comes just as an HTTP server drops an idle connection", async () => {
  const server = createHttpServer({ keepAliveTimeout: 1000 }, nodeHandler(echo));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const callTwice = async (gapMs) => {
    const far = client({}, `http://127.0.0.1:${server.address().port}`);
    await far.process(message("first"));
    await delay(gapMs);
    return (await far.process(message(gapMs))).content;
  };
  // Node drops it after the time it announced, or in later versions a second after that.
  const gaps = [990, 1990].flatMap((from) => Array.from({ length: 21 }, (_, step) => from + step));
  expect(await Promise.all(gaps.map(callTwice))).toEqual(gaps);
});
