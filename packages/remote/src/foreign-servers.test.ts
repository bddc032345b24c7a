import { message } from "@shalejs/core";
import { describe, expect, it, vi } from "vitest";
import { bare, foreignHttp, foreignWebSocket } from "./fixtures/foreign.ts";
import { client, failureOf, streamed } from "./fixtures/served.ts";

const SERVERS = [
  { name: "http", start: foreignHttp },
  { name: "ws", start: foreignWebSocket },
  { name: "ws, text messages", start: (answer) => foreignWebSocket(answer, { binary: false }) },
];
const ECHO = ({ payload }) => [["response", bare(payload.message.content)]];

describe.each(SERVERS)("a server that is not Shale's ($name)", ({ start }) => {
  async function calling(answer, options) {
    const { url, requests } = await start(answer);
    return { far: client({}, url, options), requests };
  }

  it("gets all four fields of a message, with the time in milliseconds", async () => {
    const { far, requests } = await calling(ECHO, { name: "tides" });
    await far.process(message("high?", { timestamp: new Date(7) }), { userId: "u1" });
    expect(requests[0]).toMatchObject({ version: "1.0", type: "request" });
    expect(requests[0].payload).toEqual({
      method: "process",
      agent_name: "tides",
      message: {
        role: "user",
        content: "high?",
        metadata: {},
        timestamp: "1970-01-01T00:00:00.007Z",
      },
    });
  });

  it('gets only strings as content with content: "text"', async () => {
    const { far, requests } = await calling(ECHO, { content: "text" });
    for (const content of [{ metres: 4 }, 4, null, undefined, "four"])
      await far.process(message(content));
    const sent = requests.map(({ payload }) => payload.message.content);
    expect(sent).toEqual(['{"metres":4}', "4", "null", "null", "four"]);
  });

  it("may send null metadata, and 0 to 9 digits of a second", async () => {
    const { far } = await calling(({ payload }) => [
      ["response", bare("ebb", { role: "assistant", timestamp: payload.message.content })],
    ]);
    for (let digits = 0; digits <= 9; digits++) {
      const fraction = "987654321".slice(0, digits);
      const time = `2031-05-06T09:08:07${fraction && "."}${fraction}${digits % 2 ? "Z" : "+00:00"}`;
      const ms = Number(fraction.padEnd(3, "0").slice(0, 3));
      expect(await far.process(message(time))).toEqual({
        role: "assistant",
        content: "ebb",
        metadata: {},
        timestamp: new Date(Date.UTC(2031, 4, 6, 9, 8, 7, ms)),
      });
    }
  });

  it.each([
    [["Low", " at ", "6"], "Low at 6"],
    [
      [{ hour: 6 }, "low"],
      [{ hour: 6 }, "low"],
    ],
    [[{ hour: 6 }], { hour: 6 }],
    [[], ""],
  ])("streams %j, and the reply is %j", async (parts, joined) => {
    const frames = [...parts.map((part) => ["stream_chunk", bare(part)]), ["stream_end"]];
    const { chunks, reply } = streamed((await calling(() => frames)).far);
    expect((await reply).content).toEqual(joined);
    expect(chunks.slice(0, parts.length)).toEqual(parts);
  });

  it("streams more than a message may hold, and the reply says that it is cut", async () => {
    const frames = [...Array(10).fill(["stream_chunk", bare("x".repeat(300))]), ["stream_end"]];
    const { far } = await calling(() => frames, { maxMessageBytes: 1000 });
    const { chunks, reply } = streamed(far);
    expect(await reply).toMatchObject({ content: "x".repeat(900), metadata: { truncated: true } });
    expect(chunks).toHaveLength(10);
  });

  it.each([
    [
      "flat",
      { error_code: "AGENT_UNAVAILABLE", error_message: "Gauge down.", error_details: null },
    ],
    ["nested", { error: { code: "AGENT_UNAVAILABLE", message: "Gauge down." } }],
  ])("may fail a call or a stream with a %s error", async (_shape, payload) => {
    const failure = { code: "unavailable", message: "Gauge down.", retryable: true };
    const { far } = await calling((request) => [
      ...(request.payload.method === "stream" ? [["stream_chunk", bare("Low")]] : []),
      ["error", payload],
    ]);
    expect(await failureOf(far.process(message("hi")))).toMatchObject(failure);
    const { chunks, reply } = streamed(far);
    expect(await failureOf(reply)).toMatchObject(failure);
    expect(chunks).toEqual(["Low"]);
  });

  it("may not make up a role", async () => {
    const { far } = await calling(() => [["response", bare("ebb", { role: "oracle" })]]);
    const error = await failureOf(far.process(message("hi")));
    expect(error).toMatchObject({
      code: "invalid_output",
      message: expect.stringContaining("oracle"),
    });
  });
});

describe("a WebSocket server that answers one request at a time", () => {
  /** A server that echoes, but holds up at the content "hold" until `release`. */
  async function holding() {
    let release;
    const held = new Promise((resolve) => {
      release = resolve;
    });
    const { url, requests, sockets } = await foreignWebSocket(async (frame) => {
      if (frame.payload.message.content === "hold") await held;
      return ECHO(frame);
    });
    const received = (count) => vi.waitFor(() => expect(requests).toHaveLength(count), 20_000);
    /** Resolves when the server has read all that the client has sent so far. */
    const settled = () =>
      Promise.all(
        [...sockets.clients].map((ws) => new Promise((pong) => ws.once("pong", pong).ping())),
      );
    return { far: client({}, url), requests, release, received, settled };
  }

  it("is sent eight requests at most, and never one that was cancelled while it waited", async () => {
    const { far, requests, release, received, settled } = await holding();
    const contents = ["hold", ...Array.from({ length: 19 }, (_, index) => `call ${index}`)];
    const pending = contents.map((content) => far.process(message(content)));
    const leaving = new AbortController();
    const left = failureOf(far.process(message("left"), { signal: leaving.signal }));
    await received(8);
    leaving.abort();
    await Promise.all([left, settled()]);
    expect(requests).toHaveLength(8);

    release();
    expect((await Promise.all(pending)).map(({ content }) => content)).toEqual(contents);
    expect(requests.map(({ payload }) => payload.message.content)).toEqual(contents);
  });

  it("is sent no cancel, and its late reply goes to no other call", async () => {
    const { far, requests, release, received } = await holding();
    const leaving = new AbortController();
    const left = failureOf(far.process(message("hold"), { signal: leaving.signal }));
    const next = far.process(message("next"));
    await received(2);
    leaving.abort();
    await left;
    release();
    expect((await next).content).toBe("next");
    expect(requests.map(({ type }) => type)).toEqual(["request", "request"]);
  });

  it("does not make a new call wait behind one that was given up", async () => {
    const { far, received } = await holding();
    const leaving = new AbortController();
    const left = failureOf(far.process(message("hold"), { signal: leaving.signal }));
    await received(1);
    leaving.abort();
    await left;
    expect((await far.process(message("next"))).content).toBe("next");
  });

  it('means the oldest request by the id "unknown"', async () => {
    const refusal = ["error", { error_code: "INVALID_MESSAGE", error_message: "No." }, "unknown"];
    const { url } = await foreignWebSocket((frame) =>
      frame.payload.message.content === "bad" ? [refusal] : ECHO(frame),
    );
    const far = client({}, url);
    const [bad, good] = [failureOf(far.process(message("bad"))), far.process(message("good"))];
    expect([(await bad).code, (await good).content]).toEqual(["invalid_input", "good"]);
  });
});
