import { AgentError, defineAgent, reply } from "@shalejs/core";
import { serve } from "@shalejs/remote";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { SCHEMES, START_MS, startPython } from "./python-program.ts";

let client;
beforeAll(async () => {
  client = await startPython("client.py");
}, START_MS);
afterAll(() => client?.stop());

const echo = defineAgent("echo", (input) => reply(input.content, { metadata: input.metadata }));

/** Serves agents, and gives a function with which Python makes calls on one connection. */
async function calledByPython(scheme, agents, { name = "anything", ...options } = {}) {
  const listen = `${scheme}://127.0.0.1:0`;
  const server = await serve(agents, { listen, onError() {}, ...options });
  onTestFinished(() => server.close({ graceMs: 0 }));
  return (...calls) => client.ask({ url: server.urls[0], name, calls });
}

describe.each([...SCHEMES, "h2c"])("Python calls a Shale server over %s", (scheme) => {
  const overHttp = scheme === "http" || scheme === "h2c";
  const answering = (handle, options) =>
    calledByPython(scheme, defineAgent("potter", handle), options);

  test("text and metadata come back from a lone agent, under any name", async () => {
    const sent = { content: "窯 🔥\n\u0000", metadata: { glaze: "céladon" } };
    const call = await calledByPython(scheme, echo);
    expect(await call(sent, sent)).toMatchObject([{ role: "agent", ...sent }, sent]);
  });

  test("structured content arrives and comes back as it was", async () => {
    const content = { cones: [6, 10.5], fired: true, crack: null, by: { name: "Ōta" } };
    const call = await answering((input) => reply({ got: input.content }));
    expect((await call({ content }))[0].content).toEqual({ got: content });
  });

  test.each(["1200", '{"a": 1}', "NaN", "", 1200, null])(
    "a reply of %j keeps its type",
    async (content) => {
      const call = await answering(() => reply(content));
      expect((await call({ content: "go" }))[0].content).toBe(content);
    },
  );

  test("values beyond JSON arrive in their JSON form, and the reply's time is kept", async () => {
    const content = { at: new Date(0), bytes: Uint8Array.of(1, 2), big: 2n ** 64n };
    const call = await answering(() => reply(content, { timestamp: new Date(1500) }));
    expect((await call({ content: "go" }))[0]).toMatchObject({
      content: { at: "1970-01-01T00:00:00.000Z", bytes: "AQI=", big: "18446744073709551616" },
      timestamp: "1970-01-01T00:00:01.500000+00:00",
    });
  });

  test('with content: "text", structured content arrives as JSON text', async () => {
    const call = await answering(() => reply({ cone: 6 }), { content: "text" });
    expect((await call({ content: "go" }))[0].content).toBe('{"cone":6}');
  });

  test("the name picks among several agents, and a wrong one gets the list", async () => {
    const agents = [echo, defineAgent("potter", () => reply("thrown"))];
    const right = await calledByPython(scheme, agents, { name: "potter" });
    const wrong = await calledByPython(scheme, agents, { name: "weaver" });
    expect((await right({ content: "go" }))[0].content).toBe("thrown");
    expect((await wrong({ content: "go" }))[0].text).toContain("It serves: echo, potter.");
  });

  test("a stream gives its chunks, and no progress and no second copy of the reply", async () => {
    const chunks = ["Fire", " 1200", { cone: 6 }, ...Array(500).fill("line\n\n")];
    const call = await answering(async (_input, current) => {
      current.progress({ type: "started" });
      for (const chunk of chunks) await current.emit(chunk);
      return reply("all of it");
    });
    expect(await call({ content: "go", stream: true })).toEqual([{ chunks }]);
  });

  test("an agent that emits nothing streams its reply", async () => {
    const call = await calledByPython(scheme, echo);
    expect(await call({ content: "whole", stream: true })).toEqual([{ chunks: ["whole"] }]);
  });

  test("keep-alives during a quiet stream do not show", async () => {
    const slow = async () => {
      await new Promise((resolve) => setTimeout(resolve, 2500));
      return reply("done");
    };
    const call = await answering(slow, { keepAliveMs: 1000 });
    expect(await call({ content: "go", stream: true })).toEqual([{ chunks: ["done"] }]);
  });

  test("a failure has its text, an unexpected one does not, and the next call works", async () => {
    const call = await answering(({ content }) => {
      if (content === "known") throw new AgentError("invalid_input", "The clay is too wet.");
      if (content === "unknown") throw new Error("password hunter2");
      return reply("fine");
    });
    const outcomes = await call({ content: "known" }, { content: "unknown" }, { content: "go" });
    // Python takes any status but 200 for a broken connection, and quotes the body.
    const error = overHttp ? "ConnectionError" : "RemoteExecutionError";
    expect(outcomes).toMatchObject([
      { error, text: expect.stringContaining("The clay is too wet.") },
      { error, text: expect.stringContaining("The server's log has the cause.") },
      { content: "fine" },
    ]);
    expect(outcomes[1].text).not.toContain("hunter2");
  });

  test.each([[[]], [["a", "b"]]])("a stream that fails after %j keeps them", async (chunks) => {
    const call = await answering(async (_input, current) => {
      for (const chunk of chunks) await current.emit(chunk);
      throw new AgentError("unavailable", "The kiln went out.");
    });
    const text = expect.stringContaining("The kiln went out.");
    expect(await call({ content: "go", stream: true })).toEqual([
      { chunks, error: "RemoteExecutionError", text },
    ]);
  });

  test("metadata at the protocol's limits is taken", async () => {
    const keys = Array.from({ length: 100 }, (_, index) => `${index}`.padStart(50, "k"));
    const metadata = Object.fromEntries(keys.map((key) => [key, "v"]));
    const call = await calledByPython(scheme, echo);
    expect((await call({ content: "go", metadata }))[0].metadata).toEqual(metadata);
  });

  test("a message of 3 MiB goes both ways", async () => {
    const content = "x".repeat(3 * 2 ** 20);
    const call = await calledByPython(scheme, echo);
    expect((await call({ content }))[0].content === content).toBe(true);
  });
});
