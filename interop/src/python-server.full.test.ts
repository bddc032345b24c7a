import { message, stream } from "@shalejs/core";
import { remote } from "@shalejs/remote";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { SCHEMES, START_MS, startPython } from "./python-program.ts";

let server;
beforeAll(async () => {
  server = await startPython("server.py");
}, START_MS);
afterAll(() => server?.stop());

function puppet(scheme, options) {
  const agent = remote(server.greeting[scheme], options);
  onTestFinished(() => agent.close());
  return agent;
}

const told = (metadata, content = "clay") => message(content, { metadata });

async function streamed(agent, input) {
  const chunks = [];
  const onChunk = (chunk) => void chunks.push(chunk.content);
  const outcome = await agent.process(input, { onChunk }).catch((error) => error);
  return { chunks, outcome };
}

describe.each(SCHEMES)("Shale calls a Python server over %s", (scheme) => {
  test("text and metadata come back, whatever Shale adds to the request", async () => {
    const options = { timeoutMs: 20_000, userId: "u1", sessionId: "s1", idempotencyKey: "k1" };
    const agent = puppet(scheme, { name: "any name", token: "unchecked" });
    const output = await agent.process(told({ glaze: "céladon" }, "窯 🔥\n\u0000"), options);
    expect(output).toMatchObject({ role: "agent", content: "窯 🔥\n\u0000" });
    expect(output.metadata).toEqual({ glaze: "céladon" });
  });

  test("structured content comes back as it was", async () => {
    const content = { cones: [6, 10.5], fired: true, crack: null, by: { name: "Ōta" } };
    expect((await puppet(scheme).process(message(content))).content).toEqual(content);
  });

  test.each([
    ["1200", "str 1200"],
    ['{"a": 1}', 'str {"a": 1}'],
    ["NaN", "str NaN"],
    ["", "str "],
    [1200, "int 1200"],
    [null, "NoneType None"],
    [[true], "list [True]"],
    [new Date(0), "str 1970-01-01T00:00:00.000Z"],
    [new Set([1]), "list [1]"],
  ])("Python sees %o as %j", async (content, seen) => {
    const output = await puppet(scheme).process(told({ do: "describe" }, content));
    expect(output).toMatchObject({ role: "assistant", content: seen });
  });

  test('with content: "text", Python sees structured content as JSON text', async () => {
    const agent = puppet(scheme, { content: "text" });
    const output = await agent.process(told({ do: "describe" }, { cone: 6 }));
    expect(output.content).toBe('str {"cone":6}');
  });

  test("structured metadata comes back, as JSON text over gRPC", async () => {
    const { metadata } = await puppet(scheme).process(told({ shelf: { row: 2 } }));
    expect(metadata.shelf).toEqual(scheme === "grpc" ? '{"row":2}' : { row: 2 });
  });

  test("a stream's reply is its joined chunks, numbers among the words too", async () => {
    const words = ["Fire", " at", " 1200", ".", "50", " ", '"hot"', " [1]", "true"];
    const { chunks, outcome } = await streamed(puppet(scheme), message(words));
    expect(chunks).toEqual(words);
    expect(outcome.content).toBe(words.join(""));
  });

  test("structured chunks make a list", async () => {
    const steps = [{ step: 1 }, { step: 2 }];
    expect((await streamed(puppet(scheme), message(steps))).outcome.content).toEqual(steps);
  });

  test("a long stream arrives whole and in order", async () => {
    const words = Array.from({ length: 2000 }, (_, index) => `word ${index}`);
    expect((await streamed(puppet(scheme), message(words))).chunks).toEqual(words);
  });

  // Python's HTTP server keeps the text of a failure to itself.
  const reason = expect.stringContaining(scheme === "http" ? "error occurred" : "kiln cracked");

  test("a failure has a code and Python's text, and the next call works", async () => {
    const agent = puppet(scheme);
    const failure = { code: "failed", retryable: true, message: reason };
    await expect(agent.process(told({ do: "fail" }))).rejects.toMatchObject(failure);
    expect((await agent.process(message("again"))).content).toBe("again");
  });

  test("a stream that fails gives its chunks first", async () => {
    const { chunks, outcome } = await streamed(puppet(scheme), told({ do: "fail" }, ["a", "b"]));
    expect(chunks).toEqual(["a", "b"]);
    expect(outcome).toMatchObject({ code: "failed", message: reason });
  });

  test("after a timeout and a stream that was left, the next call gets its own reply", async () => {
    const agent = puppet(scheme);
    for await (const chunk of stream(agent, message(["a", "b", "c"]))) {
      expect(chunk.content).toBe("a");
      break;
    }
    const late = agent.process(told({ do: "wait", seconds: "1" }, "late"), { timeoutMs: 50 });
    await expect(late).rejects.toMatchObject({ code: "timeout" });
    expect((await agent.process(message("mine"))).content).toBe("mine");
  });

  test("calls made at once each get their own reply", async () => {
    const agent = puppet(scheme);
    const inputs = Array.from({ length: 50 }, (_, index) => `pot ${index}`);
    const outputs = await Promise.all(inputs.map((text) => agent.process(message(text))));
    expect(outputs.map(({ content }) => content)).toEqual(inputs);
  });

  test("a quiet call outlasts many keep-alive intervals", async () => {
    const agent = puppet(scheme, { keepAliveMs: 250 });
    expect((await agent.process(told({ do: "wait", seconds: "3" }))).content).toBe("clay");
  });

  test("a message of 3 MiB goes both ways", async () => {
    const text = "x".repeat(3 * 2 ** 20);
    expect((await puppet(scheme).process(message(text))).content === text).toBe(true);
  });
});

test.each([
  ["grpc", 5],
  ["ws", 11],
])("over %s, Python's refusal of %i MiB is too_large", async (scheme, mebibytes) => {
  const sent = puppet(scheme).process(message("x".repeat(mebibytes * 2 ** 20)));
  await expect(sent).rejects.toMatchObject({ code: "too_large" });
});

test("multiplex says that Python does not serve it", async () => {
  const sent = puppet("grpc", { multiplex: true }).process(message("clay"));
  await expect(sent).rejects.toThrow("Leave out multiplex");
});
