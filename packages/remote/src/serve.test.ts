import { defineAgent, message, reply } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it } from "vitest";
import {
  client,
  echo,
  failureOf,
  SECURE_TRANSPORTS,
  served,
  TRANSPORTS,
} from "./fixtures/served.ts";
import { bearerAuth, serve } from "./index.ts";

const [http] = TRANSPORTS;
const upper = defineAgent("upper", ({ content }) => reply(content.toUpperCase()));
const ask = async (agent) => (await agent.process(message("hi"))).content;

async function freePort() {
  const { server, url } = await served(http, echo);
  await server.close();
  return new URL(url).port;
}

describe.each(TRANSPORTS)("$name", (transport) => {
  it("picks an agent by name, and says what it serves when it cannot", async () => {
    const { url, client } = await served(transport, [echo, upper]);
    expect([await ask(client({ name: "echo" })), await ask(client({ name: "upper" }))]).toEqual([
      "hi",
      "HI",
    ]);
    expect(await failureOf(ask(client({ name: "summarizer" })))).toMatchObject({
      code: "not_found",
      message: `Agent "summarizer" is not served at ${url}. It serves: echo, upper.`,
    });
    expect((await failureOf(ask(client()))).message).toContain("names no agent");
  });

  it("needs no name for a lone agent, and still refuses a wrong one", async () => {
    const { client } = await served(transport, upper);
    expect(await ask(client())).toBe("HI");
    expect((await failureOf(ask(client({ name: "echo" })))).code).toBe("not_found");
  });

  it("swaps its agents for new calls, and finishes the old ones", async () => {
    const old = scriptedAgent();
    const { server, client } = await served(transport, old);
    const far = client();
    const pending = ask(far);
    const running = await old.next();

    server.update(upper);
    expect(() => server.update([echo, echo])).toThrow('Two agents are named "echo"');
    expect(await ask(far)).toBe("HI");
    running.reply("old");
    expect(await pending).toBe("old");
  });

  it("names a port that is in use, and frees those it had bound", async () => {
    const [free, busy] = [
      `http://127.0.0.1:${await freePort()}`,
      (await served(transport, echo)).url,
    ];
    await expect(serve(echo, { listen: [free, busy] })).rejects.toThrow(
      `Cannot listen on ${busy}: the port is in use.`,
    );
    expect((await served(http, echo, { listen: free })).url).toBe(free);
  });
});

it("gives its URLs in order, with their real ports", async () => {
  const listen = ["ws", "grpc", "http"].map((scheme) => `${scheme}://127.0.0.1:0`);
  const { urls } = (await served(http, upper, { listen })).server;
  expect(urls.map((url) => url.replace(/[1-9]\d*$/, "0"))).toEqual(listen);
  expect(await Promise.all(urls.map((url) => ask(client(http, url))))).toEqual(["HI", "HI", "HI"]);
});

it.each([
  [["ws", "http"], http],
  [["h2c", "ws"], http],
  [["https", "wss"], SECURE_TRANSPORTS[0]],
])("serves %j on one port", async (schemes, transport) => {
  const port = await freePort();
  const listen = schemes.map((scheme) => `${scheme}://127.0.0.1:${port}`);
  await served(transport, upper, { listen });
  expect(await Promise.all(listen.map((url) => ask(client(transport, url))))).toEqual(["HI", "HI"]);
});

it.each([
  [[], {}, "at least one agent"],
  [echo, { listen: [] }, "at least one URL"],
  [echo, { listen: "127.0.0.1:8080" }, "is not an agent's URL"],
  [echo, { port: 8080 }, "port"],
  [echo, { maxMessageBytes: -1 }, "maxMessageBytes"],
  [echo, { scopes: { echo: ["a"] } }, "scopes need auth"],
  [echo, { auth: bearerAuth({ t: { userId: "u", scopes: [] } }), scopes: { eco: [] } }, '"eco"'],
  [echo, { allowedOrigins: ["*"] }, "is not an origin"],
])("refuses bad set-up %#", async (agents, options, problem) => {
  await expect(serve(agents, { listen: "http://127.0.0.1:0", ...options })).rejects.toThrow(
    problem,
  );
});
