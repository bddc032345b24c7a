import { inspect } from "node:util";
import { AgentError, defineAgent, describeAgent, message, reply } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { describe, expect, it } from "vitest";
import { client, failureOf, served, streamed, TRANSPORTS } from "./fixtures/served.ts";
import { remote } from "./index.ts";

const http = TRANSPORTS[0];
const saying = (word) => defineAgent("agent", () => reply(word));
const answers = async (agent, count) => {
  const calls = Array.from({ length: count }, () => agent.process(message("hi")));
  return new Set((await Promise.all(calls)).map(({ content }) => content));
};

describe("given a list", () => {
  it("spreads calls over replicas on any transports, and goes on while one is left", async () => {
    const schemes = ["http", "grpc", "ws"];
    const replicas = await Promise.all(schemes.map((scheme) => served({ scheme }, saying(scheme))));
    const far = client(
      http,
      replicas.map(({ url }) => url),
    );
    expect(await answers(far, 60)).toEqual(new Set(schemes));

    await Promise.all([replicas[0].server.close(), replicas[2].server.close()]);
    expect(await answers(far, 30)).toEqual(new Set(["grpc"]));

    await replicas[1].server.close();
    const error = await failureOf(far.process(message("hi")));
    expect(error).toMatchObject({ code: "unavailable", retryable: true });
    for (const { url } of replicas) expect(error.message).toContain(url);
  });

  it.each([
    [new AgentError("overloaded", "Full."), 2],
    [new AgentError("circuit_open", "Open."), 2],
    [new AgentError("invalid_input", "Bad."), 1],
    [new Error("The agent's own failure."), 1],
  ])("moves on only from what another replica could do better: %s", async (error, calls) => {
    const leaf = scriptedAgent({ script: [error, error] });
    const urls = [(await served(http, leaf)).url, (await served(http, leaf)).url];
    await failureOf(client(http, urls).process(message("hi")));
    expect(leaf.calls).toHaveLength(calls);
  });

  it("does not move on in the middle of a stream", async () => {
    const leaf = scriptedAgent();
    const urls = [(await served(http, leaf)).url, (await served(http, leaf)).url];
    const stream = streamed(client(http, urls));
    const running = await leaf.next();
    await running.emit("a");
    running.fail(new AgentError("unavailable", "Gone."));

    expect((await failureOf(stream.reply)).code).toBe("unavailable");
    expect([stream.chunks, leaf.calls.length]).toEqual([["a"], 1]);
  });

  it("closes every replica's connection", async () => {
    const leaf = scriptedAgent();
    const far = remote([(await served(http, leaf)).url, (await served(http, leaf)).url]);
    const failures = [1, 2].map((n) => failureOf(far.process(message(n))));
    const running = [await leaf.next(), await leaf.next()];
    await far.close();

    expect((await Promise.all(failures)).map(({ code }) => code)).toEqual([
      "cancelled",
      "cancelled",
    ]);
    await Promise.all(running.map((call) => call.cancelled()));
  });
});

it.each([false, true])(
  "names a header that gRPC cannot carry, and not its value (multiplex: %s)",
  async (multiplex) => {
    const { client } = await served({ scheme: "grpc" }, saying("hi"));
    const far = client({ multiplex, headers: { "x-api-key": "s\u00e9cret" } });
    const error = await failureOf(far.process(message("hi")));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain('"x-api-key"');
    expect(inspect(error)).not.toContain("cret");
  },
);

it("keeps secrets out of its description", () => {
  const far = remote("http://127.0.0.1:1/ai?key=secret", {
    token: "secret",
    headers: { a: "secret" },
  });
  expect(JSON.stringify(describeAgent(far))).not.toContain("secret");
  expect(far.name).toBe("http://127.0.0.1:1/ai");
});

it.each([
  [[], {}, "at least one URL"],
  ["localhost:8080", {}, "is not an agent's URL"],
  ["ftp://127.0.0.1", {}, "grpc://"],
  ["http://user:secret@127.0.0.1", {}, "may not hold credentials"],
  ["grpc://127.0.0.1:1/echo", {}, "use the name option"],
  ["http://127.0.0.1:1", { token: "two\nlines" }, "line break"],
  ["http://127.0.0.1:1", { headers: { a: "two\nlines" } }, "header"],
  ["h2c://127.0.0.1:1", { headers: { Connection: "keep-alive" } }, '"Connection"'],
  ["http://127.0.0.1:1", { headers: { "content-length": "3" } }, '"content-length"'],
  ["http://127.0.0.1:1", { timeout: 5 }, "timeout"],
])("refuses %j with %j when it is made", (url, options, problem) => {
  expect(() => remote(url, options)).toThrow(problem);
});
