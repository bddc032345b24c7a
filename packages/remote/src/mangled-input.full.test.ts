import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { promisify } from "node:util";
import { Server, ServerCredentials } from "@grpc/grpc-js";
import { AgentError, message } from "@shalejs/core";
import { encodeValue } from "@shalejs/core/toolkit";
import fc from "fast-check";
import { afterEach, describe, expect, it, onTestFinished } from "vitest";
import { WebSocketServer } from "ws";
import { mangledBytes, mangledJson } from "./fixtures/mangle.ts";
import { agentService, rawClient } from "./fixtures/raw-client.ts";
import { client, echo, served, TRANSPORTS } from "./fixtures/served.ts";

const RUNS = { seed: 20_261_221, numRuns: 200 };
const exact = encodeValue({ at: new Date(0), by: new Map([[1n, new Set([Uint8Array.of(1)])]]) });
const MESSAGE = {
  role: "user",
  content: exact.json,
  metadata: { history: [{ role: "user" }], trace_context: { traceparent: "00" } },
  timestamp: "2026-01-01T00:00:00Z",
};
const ADDITIONS = { v: 1, content_types: exact.types };
const REQUEST = frame(
  "request",
  { agent_name: "echo", message: MESSAGE },
  {
    ...ADDITIONS,
    key: "k",
    hops: 1,
    attempt: 2,
    timeout_ms: 60_000,
    user_id: "u",
    model_settings: exact,
  },
);
const ANSWERS = [
  frame("response", { message: MESSAGE }, ADDITIONS),
  frame("stream_chunk", { message: MESSAGE }, ADDITIONS),
  frame("progress", exact, { v: 1 }),
  frame(
    "error",
    { error_code: "X", error_message: "No.", error_details: { served: ["a"] } },
    {
      v: 1,
      code: "not_found",
      retryable: true,
      retry_after_ms: 5,
      not_served: true,
      gave_up: true,
    },
  ),
];

function frame(type, payload, shale) {
  return { version: "1.0", type, id: "the-id", payload, shale };
}

const asJson = (value) => Buffer.from(JSON.stringify(value));

/** Mangles a frame both as JSON and as bytes. Protobuf has types, so there only its JSON field can be odd. */
function mangled({ scheme }, original, serialize) {
  if (scheme !== "grpc")
    return fc.oneof(mangledJson(original).map(asJson), mangledBytes(asJson(original)));
  const { id, payload } = original;
  const inner = { role: "user", content: JSON.stringify(exact.json), metadata: { a: "1" } };
  const error = payload.error_code && { code: "X", message: "No.", details: { a: "1" } };
  const additions = { ...original.shale, grpc: { json_keys: ["a"], type: original.type, payload } };
  const encode = (shale) =>
    serialize({ id, messages: [inner], message: inner, error, shale: JSON.stringify(shale) });
  return fc.oneof(mangledJson(additions).map(encode), mangledBytes(encode(original.shale)));
}

const prototypes = () =>
  [Object, Array, Map, Set, Function].map(({ prototype }) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype)),
  );
const clean = prototypes();
afterEach(() => expect(prototypes()).toEqual(clean));

it.each(TRANSPORTS)(
  "a server answers every mangled request, and none surprises it ($name)",
  async (transport) => {
    const { url, logged, client } = await served(transport, echo);
    const send = await rawClient(transport, url);
    const requests = mangled(transport, REQUEST, agentService.Process.requestSerialize);
    const outcomes = new Set();
    const answered = async (bytes) => {
      outcomes.add(/INVALID_MESSAGE/.test(await send(bytes)) ? "refused" : "taken");
      expect(logged).toEqual([]);
    };
    await fc.assert(fc.asyncProperty(requests, answered), RUNS);

    expect(outcomes).toEqual(new Set(["refused", "taken"]));
    expect((await client().process(message("hi"))).content).toBe("hi");
  },
);

describe("a client settles on every mangled answer, with a reply or a coded error", () => {
  const listening = async (server, scheme) => {
    await once(server, "listening");
    onTestFinished(() => void server.close());
    return `${scheme}://127.0.0.1:${server.address().port}`;
  };
  const same = (bytes) => bytes;

  /** Each starts a server that answers any request with `answer(id)`, and then says no more. */
  const SERVERS = {
    "an HTTP body": [
      "http",
      (answer) => {
        const handle = async (request, response) => response.end(answer((await json(request)).id));
        return listening(createServer(handle).listen(0, "127.0.0.1"), "http");
      },
    ],
    "server-sent events": [
      "http",
      (answer) => {
        const handle = async (request, response) => {
          const data = answer((await json(request)).id);
          response.writeHead(200, { "content-type": "text/event-stream" });
          response.end(Buffer.concat([Buffer.from("data: "), data, Buffer.from("\n\n")]));
        };
        return listening(createServer(handle).listen(0, "127.0.0.1"), "http");
      },
    ],
    WebSocket: [
      "ws",
      (answer) => {
        const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
        server.on("connection", (socket) =>
          socket.once("message", (data) =>
            socket.send(answer(JSON.parse(data).id), () => socket.close()),
          ),
        );
        return listening(server, "ws");
      },
    ],
    gRPC: [
      "grpc",
      async (answer) => {
        const server = new Server();
        const handle = (call) => call.write(answer("the-id"), () => call.end());
        server.register(agentService.ProcessStream.path, handle, same, same, "serverStream");
        onTestFinished(() => server.forceShutdown());
        const bind = promisify(server.bindAsync.bind(server));
        return `grpc://127.0.0.1:${await bind("127.0.0.1:0", ServerCredentials.createInsecure())}`;
      },
    ],
  };

  it.each(Object.entries(SERVERS))("as %s", async (_, [scheme, start]) => {
    let next;
    const withId = (id) => Buffer.from(next.toString("latin1").replace("the-id", id), "latin1");
    const url = await start(withId);
    const { responseSerialize } = agentService.ProcessStream;
    const answers = fc.oneof(
      ...ANSWERS.map((answer) => mangled({ scheme }, answer, responseSerialize)),
    );
    const shared = client({}, url);
    const outcomes = new Set();
    const settles = async (bytes) => {
      next = bytes;
      // That server closes each socket, so a shared one could be lost before it is used.
      const far = scheme === "ws" ? client({}, url) : shared;
      const outcome = await far
        .process(message("hi"), { onChunk() {}, onProgress() {} })
        .catch(same);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(AgentError);
      outcomes.add(outcome.code ?? "reply");
    };
    await fc.assert(fc.asyncProperty(answers, settles), RUNS);
    expect([...outcomes]).toEqual(expect.arrayContaining(["reply", "invalid_output"]));
  });
});
