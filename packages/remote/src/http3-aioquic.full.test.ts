import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { AgentError, defineAgent, message, reply, stream } from "@shalejs/core";
import { bearerAuth } from "@shalejs/wire";
import { describe, expect, it, onTestFinished } from "vitest";
import { python } from "../../../scripts/machine/index.ts";
import { H3 } from "./fixtures/http3.ts";
import { certificates, client, failureOf, served, streamed } from "./fixtures/served.ts";

const interpreter = await python(["aioquic==1.7.2"]);
const program = fileURLToPath(new URL("fixtures/aioquic-peer.py", import.meta.url));

/** Runs the peer until the test ends, and gives the first thing that it says. */
async function aioquic(role, job) {
  const child = spawn(interpreter, [program, role], { stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void child.kill());
  child.stdin.write(`${JSON.stringify(job)}\n`);
  for await (const line of createInterface(child.stdout)) return JSON.parse(line);
  throw new Error("The aioquic peer ended without a word.");
}

describe("an aioquic client", () => {
  const shout = defineAgent("shout", async (input, call) => {
    if (input.content === "fail") {
      throw new AgentError("rate_limited", "Not now.", { retryAfterMs: 2000 });
    }
    for (const word of input.content.split(" ")) await call.emit(word.toUpperCase());
    return reply(input.content.toUpperCase());
  });
  const post = (path, content, more) => ({ path, body: JSON.stringify({ content }), ...more });
  const ask = async (agent, options, ...requests) => {
    const port = Number(new URL((await served(H3, agent, options)).url).port);
    const answers = await aioquic("call", { port, ca: certificates.ca, requests });
    return answers.map((answer) => ({ ...answer, status: Number(answer.headers[":status"]) }));
  };

  it("gets a reply, a stream, an error and the health page", async () => {
    const [replied, events, failed, health, head] = await ask(
      shout,
      {},
      post("/process", "héllo there"),
      post("/stream", "one two"),
      post("/process", "fail"),
      { method: "GET", path: "/health" },
      { method: "HEAD", path: "/live" },
    );
    expect([replied.status, JSON.parse(replied.body).content]).toEqual([200, "HÉLLO THERE"]);
    expect(events.headers["content-type"]).toBe("text/event-stream");
    const contents = [...events.body.matchAll(/^data: (.*)$/gm)].map(
      ([, data]) => JSON.parse(data).content,
    );
    expect(contents).toEqual(["ONE", "TWO", "ONE TWO"]);
    expect([failed.status, failed.headers["retry-after"]]).toEqual([429, "2"]);
    expect(JSON.parse(failed.body).error.message).toBe("Not now.");
    expect([health.status, head.status, head.body]).toEqual([200, 200, ""]);
  });

  it("gets a stream longer than the window, though it gives no credit", async () => {
    const word = "x".repeat(600_000);
    const [{ body }] = await ask(shout, {}, post("/stream", `${word} ${word}`));
    expect(body.length).toBeGreaterThan(4 * word.length);
  });

  it("meets auth, the size limit, the browser guard and the limit on slow senders", async () => {
    const auth = bearerAuth({ secret: { userId: "u1", scopes: ["agent:execute"] } });
    const headers = { authorization: "Bearer secret" };
    const answers = await ask(
      shout,
      { auth, maxMessageBytes: 1000, receiveTimeoutMs: 1000 },
      post("/process", "hi"),
      post("/process", "x".repeat(200_000), { headers }),
      post("/process", "hi", { headers: { ...headers, origin: "https://app.example" } }),
      post("/process", "hi", { headers: { ...headers, ":authority": "app.example" } }),
      post("/process", "hi", { headers, end: false }),
      post("/process", "hi", { headers }),
    );
    expect(answers.map(({ status }) => status)).toEqual([401, 413, 403, 403, 504, 200]);
  });

  it("cancels a quiet agent by leaving its stream", async () => {
    const seen = new EventTarget();
    const cancelled = once(seen, "cancel");
    const quiet = defineAgent("quiet", async (_input, call) => {
      call.onCancel(() => seen.dispatchEvent(new Event("cancel")));
      await call.emit("first");
      await cancelled;
      return reply("late");
    });
    const [{ body }] = await ask(
      quiet,
      { keepAliveMs: 500 },
      post("/stream", "", { leaves: true }),
    );
    expect(body).toContain("first");
    await cancelled;
  });
});

describe("an aioquic server", () => {
  const connect = async (options, path = "") =>
    client(H3, `h3://localhost:${await aioquic("serve", certificates.server)}${path}`, options);

  it("gives a reply, a stream and an error", async () => {
    const far = await connect();
    expect((await far.process(message("héllo"))).content).toBe("HÉLLO");
    const words = streamed(far, "one two");
    expect((await words.reply).content).toBe("ONETWO");
    expect(words.chunks).toEqual(["ONE", "TWO"]);
    const error = await failureOf(far.process(message("fail")));
    expect([error.code, error.message]).toEqual(["invalid_input", "Not that."]);
  });

  it("fails a call whose stream it resets, and serves the next", async () => {
    const far = await connect();
    const cut = streamed(far, "cut");
    expect(await failureOf(cut.reply)).toMatchObject({ code: "unavailable", retryable: true });
    expect(cut.chunks).toEqual(["CUT"]);
    expect((await far.process(message("next"))).content).toBe("NEXT");
  });

  it("is heard when it refuses a request that is still being sent", async () => {
    const far = await connect({}, "/refuses");
    expect((await failureOf(far.process(message("x".repeat(10_000_000))))).code).toBe("too_large");
  });

  it("cannot fill the memory of a client whose reader is slow", async () => {
    const far = await connect({ maxMessageBytes: 20_000 });
    const reader = stream(far, message("1000"))[Symbol.asyncIterator]();
    await reader.next();
    const cancels = async () => (await far.process(message("cancels"))).content;
    await expect.poll(cancels, { timeout: 20_000 }).toBe(1);
    const rest = async () => {
      while (!(await reader.next()).done);
    };
    expect((await failureOf(rest())).message).toContain("bytes ahead of the reader");
  });
});
