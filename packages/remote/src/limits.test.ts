import { once } from "node:events";
import { connect as connectHttp2, createServer } from "node:http2";
import { connect } from "node:net";
import { gzipSync } from "node:zlib";
import { compressionAlgorithms } from "@grpc/grpc-js";
import { AgentError, defineAgent, message, reply } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { agentService, rawClient, requestBytes } from "./fixtures/raw-client.ts";
import { client, echo, failureOf, served, streamed, TRANSPORTS } from "./fixtures/served.ts";

const MIB = 1024 * 1024;
const TOO_LARGE = { code: "too_large", retryable: false };
const nested = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], "core");
/** Replies with as many bytes as it is asked for. */
const filler = defineAgent("filler", async ({ content }, call) => {
  await call.emit("x".repeat(content));
  return reply("x".repeat(content));
});

describe.each(TRANSPORTS)("$name", (transport) => {
  it("carries 5 MB each way, and refuses 16 MiB each way, by default", async () => {
    const { client } = await served(transport, [echo, filler]);
    const [mirror, source] = [client({ name: "echo" }), client({ name: "filler" })];
    const large = "x".repeat(5_000_000);
    expect((await mirror.process(message(large))).content === large).toBe(true);

    for (const pending of [
      () => mirror.process(message("x".repeat(16 * MIB))),
      () => source.process(message(16 * MIB)),
    ]) {
      const error = await failureOf(pending());
      expect(error).toMatchObject(TOO_LARGE);
      expect(error.message).toContain("maxMessageBytes");
    }
  });

  it("takes a request of exactly the limit, and not a byte more", async () => {
    const request = (size) => requestBytes(transport, { content: "x".repeat(size) });
    const measure = defineAgent("measure", ({ content }) => reply(`${content.length} long`));
    const { url } = await served(transport, measure, { maxMessageBytes: request(5000).length });
    const send = await rawClient(transport, url);

    expect(await send(request(5000))).toContain("5000 long");
    expect(await send(request(5001))).toMatch(/^(413|RESOURCE_EXHAUSTED|closed 1009)/);
  });

  it.each(["client", "server"])("keeps to the %s's limit when it is the lower", async (end) => {
    const limit = { maxMessageBytes: 10_000 };
    const { client } = await served(transport, [echo, filler], end === "server" ? limit : {});
    const [mirror, source] = ["echo", "filler"].map((name) =>
      client({ name, ...(end === "client" && limit) }),
    );

    expect(await failureOf(mirror.process(message("é".repeat(5000))))).toMatchObject(TOO_LARGE);
    expect(await failureOf(source.process(message(10_000)))).toMatchObject(TOO_LARGE);
    expect(await failureOf(streamed(source, 10_000).reply)).toMatchObject(TOO_LARGE);
    expect((await source.process(message(3))).content).toBe("xxx");
  });

  it("fails only its own call with an error that is past the client's limit", async () => {
    const leaf = scriptedAgent();
    const far = (await served(transport, leaf)).client({ maxMessageBytes: 4096 });
    const bystander = far.process(message("patient"));
    const waiting = await leaf.next();
    const failure = failureOf(far.process(message("doomed")));
    const details = { report: "x".repeat(5000) };
    (await leaf.next()).fail(new AgentError("invalid_input", "It is wrong.", { details }));

    expect(await failure).toMatchObject(TOO_LARGE);
    waiting.reply("unharmed");
    expect((await bystander).content).toBe("unharmed");
  });

  it("refuses a value that nests too deep, and names the limit", async () => {
    const far = (await served(transport, echo)).client({ maxDepth: 1000 });
    expect((await far.process(message(nested(200)))).content).toEqual(nested(200));
    const error = await failureOf(far.process(message(nested(201))));
    expect(error).toMatchObject(TOO_LARGE);
    expect(error.message).toContain("200");
  });

  it("refuses a call past the number in flight, and takes one again when there is room", async () => {
    const leaf = scriptedAgent();
    const far = (await served(transport, leaf)).client({
      maxCallsPerConnection: 2,
      maxConnections: 2,
    });
    const pending = [far.process(message(1)), far.process(message(2))];
    const running = [await leaf.next(), await leaf.next()];

    const error = await failureOf(far.process(message(3)));
    expect(error.code).toBe("overloaded");
    expect(error.message).toMatch(/raise max(CallsPerConnection|Connections)/);
    for (const call of running) call.reply("done");
    await Promise.all(pending);
    leaf.next().then((call) => call.reply("room"));
    expect((await far.process(message(4))).content).toBe("room");
  });

  it("stops agents that call each other in a ring", async () => {
    let laps = 0;
    const ring = defineAgent("ring", (input, call) => {
      laps++;
      return itself.process(input, call);
    });
    const itself = (await served(transport, ring)).client();
    const error = await failureOf(itself.process(message("hi")));
    expect(error).toMatchObject(TOO_LARGE);
    expect(error.message).toContain("maxHops");
    expect(laps).toBe(32);
  });

  if (transport.scheme !== "ws") {
    it("measures a compressed request by what it holds", async () => {
      const { url } = await served(transport, echo, { maxMessageBytes: 100_000 });
      const send = await rawClient(transport, url, {
        headers: { "content-encoding": "gzip" },
        channel: { "grpc.default_compression_algorithm": compressionAlgorithms.gzip },
      });
      const compressed = (content) => {
        const bytes = requestBytes(transport, { content });
        return transport.scheme === "grpc" ? bytes : gzipSync(bytes);
      };
      expect(await send(compressed("squeezed"))).toContain("squeezed");
      expect(await send(compressed("x".repeat(8 * MIB)))).toMatch(/^(413|RESOURCE_EXHAUSTED)/);
    });
  }
});

it("does not take up a WebSocket client's offer to compress", async () => {
  const { url } = await served({ scheme: "ws" }, echo);
  const socket = new WebSocket(url, { perMessageDeflate: true });
  await once(socket, "open");
  expect(socket.extensions).toBe("");
  socket.terminate();
});

it.each(TRANSPORTS.filter(({ scheme }) => scheme !== "http" && scheme !== "ws"))(
  "takes a plain 404 for neither size nor throttling, and does not retry it ($name)",
  async (transport) => {
    const server = createServer((_request, response) => response.writeHead(404).end("Not here"));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const far = client(transport, `${transport.scheme}://127.0.0.1:${server.address().port}`);
    expect(await failureOf(far.process(message("hi")))).toMatchObject({
      code: "not_found",
      retryable: false,
    });
  },
);

it.each(["h2c", "grpc"])(
  "lets a client send 1 MiB before it must wait for the server (%s)",
  async (scheme) => {
    const { url } = await served({ scheme }, echo);
    const session = connectHttp2(`http://${new URL(url).host}`);
    onTestFinished(() => session.destroy());
    await once(session, "remoteSettings");
    await new Promise((resolve) => session.ping(resolve));

    expect(session.remoteSettings.initialWindowSize).toBe(2 ** 20);
    expect(session.state.remoteWindowSize).toBe(2 ** 20);
  },
);

describe("a client that starts a request and never finishes it", () => {
  const slowly = async (scheme) =>
    new URL((await served({ scheme }, echo, { receiveTimeoutMs: 200 })).url);
  const dropped = (socket) =>
    new Promise((resolve) => socket.on("error", () => {}).on("close", resolve));

  it.each([
    ["http", "POST /process HTTP/1.1\r\nHost: 127."],
    ["http", 'POST /process HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: 99\r\n\r\n{"con'],
    ["h2c", "P"],
    ["ws", "GET / HTTP/1.1\r\nHost: 127."],
  ])("is dropped by %s after %j", async (scheme, start) => {
    const socket = connect(Number((await slowly(scheme)).port), "127.0.0.1");
    socket.resume().write(start);
    await dropped(socket);
    expect(socket.destroyed).toBe(true);
  });

  it("is dropped halfway through a WebSocket message", async () => {
    const socket = new WebSocket(await slowly("ws"));
    await once(socket, "open");
    socket.send("{", { fin: false });
    expect(await dropped(socket)).toBe(1006);
  });

  it.each([
    ["h2c", "/process", { ":status": 504 }],
    ["grpc", agentService.Process.path, { "grpc-status": "4" }],
  ])("is refused by %s", async (scheme, path, refusal) => {
    const session = connectHttp2(`http://${(await slowly(scheme)).host}`);
    onTestFinished(() => session.destroy());
    const headers = { ":method": "POST", ":path": path, "content-type": "application/grpc" };
    const stream = session.request(headers);
    stream.write(Buffer.of(0, 0, 0, 0, 99));
    expect((await once(stream, "response"))[0]).toMatchObject(refusal);
  });
});
