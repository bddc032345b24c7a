import { AgentError, defineAgent, reply } from "@shalejs/core";
import { bearerAuth } from "@shalejs/remote";
import { deferred } from "@shalejs/wire";
import { beforeAll, describe, expect, test } from "vitest";
import { certificate, served } from "../fixtures/peers.ts";
import { folder, logLines, shale, start } from "../fixtures/shale.ts";

const cancelled = new Map();
const agents = [
  defineAgent("echo", (input) => reply(input.content, { metadata: { at: new Date(0) } })),
  defineAgent("context", (_, call) =>
    reply([call.userId, call.sessionId, call.idempotencyKey, call.remainingMs() < Infinity]),
  ),
  defineAgent("words", async (input, call) => {
    for (const word of ["one ", "two"]) await call.emit(word);
    if (input.content === "fail") throw new AgentError("unavailable", "Cut.");
    return reply("one two");
  }),
  defineAgent("endless", async (input, call) => {
    call.onCancel(() => cancelled.get(input.content)?.resolve());
    await call.emit("started\n");
    while (input.content === "flood") await call.emit("more\n".repeat(1000));
    return new Promise(() => {});
  }),
  defineAgent("rude", () => {
    const text = "\x1b[2Jgone\r\nnext\x9b\u202e";
    throw new AgentError("rate_limited", text, { retryAfterMs: 1500 });
  }),
];

let urls;
beforeAll(async () => {
  const listen = ["ws", "grpc", "http"].map((scheme) => `${scheme}://127.0.0.1:0`);
  ({ urls } = await served(agents, { listen }));
});
const to = (agent, ...args) => ["call", urls[0], "--agent", agent, ...args];

describe.concurrent("shale call", () => {
  test("prints the reply over each transport", async () => {
    for (const url of urls) {
      const result = await shale(["call", url, "héllo 🌊", "--agent", "echo"]);
      expect(result).toEqual({ code: 0, stdout: "héllo 🌊\n", stderr: "" });
    }
  });

  test("reads standard input as Windows saves it", async () => {
    const input = Buffer.from("\ufeffcafé\r\nau lait\r\n", "utf16le");
    const { stdout } = await shale(to("echo", "--json"), { input });
    expect(JSON.parse(stdout)).toEqual({
      role: "agent",
      content: "café\nau lait",
      metadata: { at: "1970-01-01T00:00:00.000Z" },
      timestamp: expect.any(String),
    });
  });

  test.each([
    ["binary input", [], Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 1, 2]), /input is binary/],
    ["no input", [], "", /nothing to send/],
    ["too much input", ["--max-message-bytes", "10"], "x".repeat(11), /larger than 10 bytes/],
    ["broken JSON", ["--input-json"], "{a:\n1}", /not JSON/],
    ["a number that would be rounded", ["--input-json"], "[9007199254740993]", /too large/],
    ["a token in place of its variable", ["--token-env", "sk-12"], "hi", /^(?!.*sk-12).*the name/],
  ])("refuses %s in one line", async (_, flags, input, problem) => {
    const { code, stdout, stderr } = await shale(to("echo", ...flags), { input });
    expect([code, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^shale: .*\n$/);
    expect(stderr).toMatch(problem);
  });

  test("exits with 2 when it is used wrongly", async () => {
    const { code, stderr } = await shale(to("echo", "hi", "--timeout-ms", "5s"));
    expect(code).toBe(2);
    expect(stderr).toMatch(/^shale: option '--timeout-ms <ms>'.*whole number.*\n$/);
  });

  test("sends structured content", async () => {
    const { stdout } = await shale(to("echo", '{"n":[1],"id":"9007199254740993"}', "--input-json"));
    expect(JSON.parse(stdout)).toEqual({ n: [1], id: "9007199254740993" });
  });

  test("sends the token, session, key and deadline, and trusts the given authority", async () => {
    const tls = await certificate();
    const auth = bearerAuth({ secret: { userId: "ann", scopes: ["agent:execute"] } });
    const server = await served(agents[1], { listen: "wss://127.0.0.1:0", tls, auth });
    const flags = ["--token-env", "TOKEN", "--session", "s1", "--idempotency-key", "k1"];
    const trust = ["--tls-ca", folder({ "ca.pem": tls.cert })("ca.pem")];
    const args = ["call", server.urls[0], "hi", ...flags, ...trust, "--timeout-ms", "60000"];
    const { stdout } = await shale(args, { env: { TOKEN: "secret\n" } });
    expect(JSON.parse(stdout)).toEqual(["ann", "s1", "k1", true]);
  });

  test("streams JSON lines, with the reply last", async () => {
    const { stdout } = await shale(to("words", "go", "--stream", "--json"));
    expect(logLines(stdout).map(({ type, content }) => [type, content])).toEqual([
      ["chunk", "one "],
      ["chunk", "two"],
      ["reply", "one two"],
    ]);
  });

  test("streams text once, and fails if the stream is cut", async () => {
    const whole = { code: 0, stdout: "one two\n", stderr: "" };
    expect(await shale(to("words", "go", "--stream"))).toEqual(whole);
    const cut = { code: 1, stdout: "one two\n", stderr: "shale: unavailable: Cut.\n" };
    expect(await shale(to("words", "fail", "--stream"))).toEqual(cut);
  });

  test("spells out the control characters in a remote error", async () => {
    const { stderr } = await shale(to("rude", "hi"));
    const text = "\\u001b[2Jgone next\\u009b\\u202e";
    expect(stderr).toBe(`shale: rate_limited: ${text} Try again in 1500 ms.\n`);
  });

  test("spells out the control characters in a reply for a terminal, and not for a pipe", async () => {
    const args = to("echo", "\x1b]0;title\x07red\x9b31m");
    const env = { NODE_OPTIONS: "--import=data:text/javascript,process.stdout.isTTY=true" };
    const [terminal, pipe] = await Promise.all([shale(args, { env }), shale(args)]);
    expect(terminal.stdout).toBe("\\u001b]0;title\\u0007red\\u009b31m\n");
    expect(pipe.stdout).toBe(`${args.at(-1)}\n`);
  });

  test("gives up at its time limit", async () => {
    const { code, stderr } = await shale(to("endless", "wait", "--timeout-ms", "50"));
    expect(code).toBe(1);
    expect(stderr).toMatch(/^shale: timeout: /);
  });

  test("cancels the call on Ctrl-C", async () => {
    cancelled.set("interrupt", deferred());
    const running = start(to("endless", "interrupt", "--stream"));
    await running.prints("stdout", /started/);
    running.child.kill("SIGINT");
    expect(await running.ended).toMatchObject({
      code: 130,
      stderr: "shale: cancelled: The call was interrupted.\n",
    });
    await cancelled.get("interrupt").promise;
  });

  test("cancels the call and says nothing when its reader leaves", async () => {
    cancelled.set("flood", deferred());
    const running = start(to("endless", "flood", "--stream"));
    await running.prints("stdout", /started/);
    running.child.stdout.destroy();
    expect(await running.ended).toMatchObject({ code: 0, stderr: "" });
    await cancelled.get("flood").promise;
  });
});
