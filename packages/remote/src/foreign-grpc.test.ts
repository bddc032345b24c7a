import { once } from "node:events";
import { connect, createServer } from "node:http2";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import { compressionAlgorithms, credentials, makeClientConstructor, status } from "@grpc/grpc-js";
import { AgentError, defineAgent, message, reply } from "@shalejs/core";
import { describe, expect, it, onTestFinished } from "vitest";
import { foreignGrpc } from "./fixtures/foreign.ts";
import { agentService } from "./fixtures/raw-client.ts";
import { client, echo, failureOf, served, streamed } from "./fixtures/served.ts";

const GRPC = { scheme: "grpc" };
// The values of ResponseType and ChunkType.
const [MESSAGE, END, ERROR] = [1, 2, 3];

describe("a gRPC client that is not Shale's, and compresses its requests", () => {
  async function serving(handle, options) {
    const { url } = await served(GRPC, defineAgent("tides", handle), options);
    const Stub = makeClientConstructor(agentService, "AgentService");
    const stub = new Stub(new URL(url).host, credentials.createInsecure(), {
      "grpc.default_compression_algorithm": compressionAlgorithms.gzip,
    });
    onTestFinished(() => stub.close());
    const request = (content, metadata) => ({
      id: "7",
      agentName: "whoever",
      messages: [{ role: "user", content, metadata }],
    });
    return {
      call: (...parts) => promisify(stub.Process.bind(stub))(request(...parts)),
      stream: (content) => stub.ProcessStream(request(content)).toArray(),
    };
  }

  it("reaches a lone agent by any name, and has its content read as JSON if it can be", async () => {
    const { call } = await serving((input) => reply(`a ${typeof input.content}`));
    const timestamp = expect.stringMatching(/\.\d{3}Z$/);
    const answer = await call("high? ".repeat(100));
    expect(answer).toMatchObject({ id: "7", type: MESSAGE });
    expect(answer.message).toEqual({ role: "agent", content: "a string", timestamp });
    expect((await call("4")).message.content).toBe("a number");
  });

  it('gets nothing that parses to other than a string with content: "text"', async () => {
    const { call } = await serving((input) => reply(input.content), { content: "text" });
    expect(JSON.parse((await call('{"metres": 4}')).message.content)).toBe('{"metres":4}');
    expect(JSON.parse((await call('"4"')).message.content)).toBe("4");
  });

  it("gets an end or an error as the last chunk, under status OK", async () => {
    const { call, stream } = await serving(async (input, current) => {
      await current.emit("low");
      if (input.content === "fail") throw new AgentError("unavailable", "Gauge down.");
      return reply("low");
    });
    const error = { code: "AGENT_UNAVAILABLE", message: "Gauge down." };
    const chunk = { type: MESSAGE, message: { content: "low" } };
    expect(await stream("go")).toMatchObject([chunk, { type: END }]);
    expect(await stream("fail")).toMatchObject([chunk, { type: ERROR, error }]);
    expect(await call("fail")).toMatchObject({ type: ERROR, error });
  });

  it("has its trace found in Go's printed form of a map", async () => {
    const traceparent = `00-${"ab".repeat(16)}-${"cd".repeat(8)}-01`;
    const { call } = await serving((_input, current) => reply(current.trace.traceparent));
    const answer = await call("hi", { trace_context: `map[traceparent:${traceparent}]` });
    expect(answer.message.content).toBe(traceparent);
  });

  it("may ping as often as it likes, with no call in flight", async () => {
    const session = connect((await served(GRPC, echo)).url.replace("grpc:", "http:"));
    onTestFinished(() => session.destroy());
    await once(session, "connect");
    for (let ping = 0; ping < 10; ping++) await promisify(session.ping.bind(session))();
    expect(session.closed).toBe(false);
  });
});

describe("a gRPC server that is not Shale's", () => {
  const said = (content) => ({ type: MESSAGE, message: { role: "agent", content } });

  it('gets nothing that parses to other than a string with content: "text"', async () => {
    const got = [];
    const url = await foreignGrpc({
      Process({ request }, answer) {
        got.push(JSON.parse(request.messages[0].content));
        answer(null, said("noted"));
      },
    });
    const far = client(GRPC, url, { content: "text" });
    for (const content of [{ metres: 4 }, 4, "4"]) await far.process(message(content));
    expect(got).toEqual(['{"metres":4}', "4", "4"]);
  });

  it.each([
    [["Low at", " 6", ".", "50", ' "sharp"', " [1]", "null"], 'Low at 6.50 "sharp" [1]null'],
    [
      ['{"hour": 6}', "[4]"],
      [{ hour: 6 }, [4]],
    ],
  ])("streams %j, and the reply is %j", async (parts, joined) => {
    const url = await foreignGrpc({
      ProcessStream(call) {
        for (const part of parts) call.write(said(part));
        call.write({ type: END });
        call.end();
      },
    });
    expect((await streamed(client(GRPC, url)).reply).content).toEqual(joined);
  });

  it("may fail in its answer or with a status", async () => {
    const url = await foreignGrpc({
      Process: ({ request }, answer) =>
        request.messages[0].content === "status"
          ? answer({ code: status.INVALID_ARGUMENT, details: "No." })
          : answer(null, { type: ERROR, error: { code: "AGENT_ERROR", message: "Gauge down." } }),
    });
    const failure = (content) => failureOf(client(GRPC, url).process(message(content)));
    expect(await failure("answer")).toMatchObject({ code: "failed", message: "Gauge down." });
    expect(await failure("status")).toMatchObject({ code: "invalid_input" });
  });

  /** Answers after `quietMs`, and counts the pings that come meanwhile. It has no health service. */
  async function pingCounter(port, quietMs) {
    const counted = { pings: 0 };
    const server = createServer().on("stream", async (stream, headers) => {
      const head = { ":status": 200, "content-type": "application/grpc" };
      stream.on("error", () => {}).resume();
      if (headers[":path"] !== agentService.Process.path) {
        return stream.respond(
          { ...head, "grpc-status": status.UNIMPLEMENTED },
          { endStream: true },
        );
      }
      stream.session.on("ping", () => counted.pings++);
      await delay(quietMs);
      const body = agentService.Process.responseSerialize(said("at last"));
      stream.respond(head, { waitForTrailers: true });
      stream.on("wantTrailers", () => stream.sendTrailers({ "grpc-status": status.OK }));
      stream.end(Buffer.concat([Buffer.of(0, 0, 0, 0, body.length), body]));
    });
    await once(server.listen(port, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    return counted;
  }

  it("is not pinged during a long call, even on a port that Shale had before", async () => {
    const { server, url } = await served(GRPC, echo);
    const far = client(GRPC, url, { keepAliveMs: 1000 });
    await far.process(message("hi"));
    await server.close();
    const counted = await pingCounter(Number(new URL(url).port), 2500);
    expect((await far.process(message("hi"))).content).toBe("at last");
    expect(counted.pings).toBe(0);
  });
});
