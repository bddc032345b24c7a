import { on, once } from "node:events";
import { AgentError, defineAgent, reply } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { envelope } from "./fixtures/foreign.ts";
import { echo, served } from "./fixtures/served.ts";

function request(content, { id = "7", method = "process", name = "whoever", ...more } = {}) {
  const message = { role: "user", content, metadata: null, ...more };
  return envelope("request", id, { method, agent_name: name, message });
}

/** Speaks HTTP/1.1 and, like Agenkit's clients, reads only lines that start with "data: ". */
async function overHttp(url, frame) {
  const { method } = frame.payload;
  const init = { method: "POST", body: JSON.stringify(frame) };
  const text = await (await fetch(`${url.replace("h2c:", "http:")}/${method}`, init)).text();
  if (method === "process") return [JSON.parse(text)];
  return [...text.matchAll(/^data: (.*)\n\n/gm)].map(([, data]) => JSON.parse(data));
}

/** A socket at Go's path. `answer` gives the next call's frames, and takes only binary messages. */
async function openSocket(url) {
  const socket = new WebSocket(`${url}/ws`);
  onTestFinished(() => socket.terminate());
  const messages = on(socket, "message");
  await once(socket, "open");
  async function answer() {
    const [data, isBinary] = (await messages.next()).value;
    expect(isBinary).toBe(true);
    const frame = JSON.parse(String(data));
    return frame.type === "stream_chunk" ? [frame, ...(await answer())] : [frame];
  }
  return { socket, answer };
}

const overWebSocket = (binary) => async (url, frame) => {
  const { socket, answer } = await openSocket(url);
  socket.send(JSON.stringify(frame), { binary });
  return answer();
};

const CLIENTS = [
  { name: "http", scheme: "http", send: overHttp },
  { name: "HTTP/1.1 to an h2c port", scheme: "h2c", send: overHttp },
  { name: "ws", scheme: "ws", send: overWebSocket(true) },
  { name: "ws, text messages", scheme: "ws", send: overWebSocket(false) },
];
const contentOf = ({ type, payload }) => payload.message?.content ?? type;

describe.each(CLIENTS)("a client that is not Shale's ($name)", ({ scheme, send }) => {
  async function serving(agents, options) {
    const { url } = await served({ scheme }, agents, options);
    return (...parts) => send(url, request(...parts));
  }
  const answering = (handle, options) => serving(defineAgent("tides", handle), options);

  it("reaches a lone agent by any name, and gets all four fields and nothing more", async () => {
    const call = await answering((input) => reply(input.content, { timestamp: new Date(7) }));
    const message = {
      role: "agent",
      content: "high?",
      metadata: {},
      timestamp: "1970-01-01T00:00:00.007Z",
    };
    expect(await call("high?")).toEqual([
      { ...envelope("response", "7", { message }), timestamp: expect.any(String) },
    ]);
  });

  it("picks among several agents by name", async () => {
    const call = await serving([echo, defineAgent("tides", () => reply("low"))]);
    expect((await call("hi", { name: "tides" })).map(contentOf)).toEqual(["low"]);
    expect((await call("hi"))[0].payload.error_code).toBe("AGENT_NOT_FOUND");
  });

  it("may send 0 to 9 digits of a second", async () => {
    const call = await answering((input) => reply(input.timestamp.toISOString().slice(17)));
    const read = [];
    for (const seconds of ["07Z", "07.9Z", "07.987654+00:00", "07.987654321Z"]) {
      read.push(contentOf((await call("hi", { timestamp: `2031-05-06T09:08:${seconds}` }))[0]));
    }
    expect(read).toEqual(["07.000Z", "07.900Z", "07.987Z", "07.987Z"]);
  });

  it('gets only strings as content with content: "text"', async () => {
    const handle = async (_input, current) => {
      for (const chunk of [[1], 2, "three"]) await current.emit(chunk);
      return reply({ metres: 4 });
    };
    const call = await answering(handle, { content: "text" });
    expect((await call("hi")).map(contentOf)).toEqual(['{"metres":4}']);
    const frames = await call("hi", { method: "stream" });
    expect(frames.map(contentOf)).toEqual(["[1]", "2", "three", "stream_end"]);
  });

  it("gets no progress, the reply as one chunk if there were none, and an empty end", async () => {
    const call = await answering((_input, current) => {
      current.progress({ type: "measuring" });
      return reply("low");
    });
    const frames = await call("hi", { method: "stream" });
    expect(frames.map(contentOf)).toEqual(["low", "stream_end"]);
    expect(frames[1].payload).toEqual({});
  });

  it.each(["process", "stream"])("gets a flat error from %s, and no end", async (method) => {
    const call = await answering(() => {
      throw new AgentError("unavailable", "Gauge down.");
    });
    const frames = await call("hi", { method });
    expect(frames.map(({ type, id, payload }) => [type, id, payload])).toEqual([
      [
        "error",
        "7",
        { error_code: "AGENT_UNAVAILABLE", error_message: "Gauge down.", error_details: {} },
      ],
    ]);
  });

  it("may use only the five roles", async () => {
    const call = await answering((input) => reply(input.role));
    for (const role of ["user", "assistant", "system", "tool", "agent"]) {
      expect((await call("hi", { role })).map(contentOf)).toEqual([role]);
    }
    expect((await call("hi", { role: "oracle" }))[0].payload.error_code).toBe("INVALID_MESSAGE");
  });

  it("is sent no metadata past the protocol's limits, and is told why", async () => {
    const call = await answering(({ content: keys }) =>
      reply("fits", { metadata: Object.fromEntries(keys.map((key) => [key, 1])) }),
    );
    const hundred = Array.from({ length: 100 }, (_, index) => `${index}`.padEnd(50, "k"));
    const reason = async (keys) => (await call(keys))[0].payload.error_message;
    expect((await call(hundred)).map(contentOf)).toEqual(["fits"]);
    expect((await call(["🌊".repeat(50)])).map(contentOf)).toEqual(["fits"]);
    expect(await reason([...hundred, "more"])).toContain("has 101 keys. Agenkit peers take 100");
    expect(await reason(["k".repeat(51)])).toContain('a long key, "kkk');
  });
});

it("answers a WebSocket client that matches no ids in the order it asked", async () => {
  const leaf = scriptedAgent();
  const { socket, answer } = await openSocket((await served({ scheme: "ws" }, leaf)).url);
  socket.send(JSON.stringify(request("slow", { id: "a", method: "stream" })));
  socket.send("{broken");
  socket.send(JSON.stringify(request("quick", { id: "b" })));
  // The pong shows that the server has read all three.
  socket.ping();
  await once(socket, "pong");

  const slow = await leaf.next();
  await slow.emit("first");
  expect(leaf.calls).toHaveLength(1);
  slow.reply("first");
  (await leaf.next()).reply("last");
  const frames = [...(await answer()), ...(await answer()), ...(await answer())];
  expect(frames.map((frame) => `${frame.id} ${contentOf(frame)}`)).toEqual([
    "a first",
    "a stream_end",
    "unknown error",
    "b last",
  ]);
});
