import { once } from "node:events";
import { connect as connectHttp2 } from "node:http2";
import { connect } from "node:net";
import { defineAgent, message } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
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

describe.each(TRANSPORTS)("$name", (transport) => {
  it("refuses new calls, lets those in flight finish, and then frees the port", async () => {
    const leaf = scriptedAgent();
    const { server, url, client } = await served(transport, leaf);
    const far = client();
    const pending = far.process(message("in flight"));
    const running = await leaf.next();
    const closed = server.close({ graceMs: Infinity });

    for (const caller of [far, client()]) {
      const refusal = await failureOf(caller.process(message("new")));
      expect(refusal).toMatchObject({ code: "unavailable", retryable: true });
    }
    running.reply("finished");
    expect((await pending).content).toBe("finished");
    await closed;
    expect(leaf.calls).toHaveLength(1);
    expect((await served(transport, echo, { listen: url })).url).toBe(url);
  });

  it("ends an endless stream and a vanished client's call after the grace period", async () => {
    const leaf = scriptedAgent();
    const endless = defineAgent("endless", async (_input, call) => {
      while (true) await call.emit("x".repeat(10_000));
    });
    const { server, url, logged } = await served(transport, [leaf, endless]);
    const proxy = await proxied(url);
    client(transport, proxy.url, { name: "scripted" })
      .process(message("hi"))
      .catch(() => {});
    const stranded = await leaf.next();
    proxy.freeze();
    const stream = streamed(client(transport, url, { name: "endless" }));
    const failure = failureOf(stream.reply);
    await stream.first;

    await Promise.all([server.close({ graceMs: 50 }), server.close()]);
    expect((await failure).code).toBe("unavailable");
    expect(stranded.call.cancelled).toBe(true);
    expect(logged).toEqual([]);
  });

  it("fails calls on a remote agent that was closed", async () => {
    const far = (await served(transport, echo)).client();
    await far.process(message("hi"));
    await Promise.all([far.close(), far.close()]);
    const error = await failureOf(far.process(message("hi")));
    expect(error.code).toBe("cancelled");
    expect(error.message).toContain("was closed");
  });
});

it.each(SECURE_TRANSPORTS)(
  "drops a client that never starts its handshake ($name)",
  async (transport) => {
    const { server, url, client } = await served(transport, echo);
    const socket = connect(Number(new URL(url).port), "127.0.0.1").resume();
    onTestFinished(() => void socket.destroy());
    const dropped = new Promise((resolve) => socket.on("error", () => {}).on("close", resolve));
    await once(socket, "connect");
    // Connections are accepted in order, so the server has the silent one by now.
    await client().process(message("hi"));

    await server.close();
    await dropped;
    expect(socket.destroyed).toBe(true);
  },
);

it.each([
  ["h2c", "/process", "application/json"],
  ["grpc", "/grpc.health.v1.Health/Check", "application/grpc"],
])("drops a client that keeps a request open (%s)", async (scheme, path, type) => {
  const { server, url } = await served({ scheme }, echo);
  const session = connectHttp2(`http://${new URL(url).host}`).on("error", () => {});
  onTestFinished(() => session.destroy());
  const dropped = new Promise((resolve) => session.on("close", resolve));
  session
    .request({ ":method": "POST", ":path": path, "content-type": type })
    .on("error", () => {})
    .resume();
  await once(session, "remoteSettings");
  await new Promise((resolve) => session.ping(resolve));

  await server.close();
  await dropped;
  expect(session.destroyed).toBe(true);
});
