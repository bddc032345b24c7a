import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { message, stream } from "@shalejs/core";
import { scriptedAgent } from "@shalejs/testing";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { python } from "../../../../scripts/machine/index.ts";
import { all, auth, client, echo, order, start, words } from "./fixtures/site.ts";

const REQUIREMENTS = ["a2a-sdk[http-server]==1.4.1", "uvicorn==0.35.0"];
const env = {
  ...process.env,
  OTEL_INSTRUMENTATION_A2A_SDK_ENABLED: "false",
  OTEL_SDK_DISABLED: "true",
};
const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const PATIENT = { timeout: 20_000 };

let interpreter: string;
let server: ChildProcess | undefined;
let base: string;

beforeAll(async () => {
  interpreter = await python(REQUIREMENTS);
  const child = spawn(interpreter, [fixture("sdk_server.py")], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  server = child;
  const ended = once(child, "exit").then(() => Promise.reject(new Error("The server ended.")));
  [base] = await Promise.race([once(createInterface(child.stdout), "line"), ended]);
}, 300_000);

afterAll(() => void server?.kill("SIGKILL"));

test("the client of a2a-sdk sends, streams, answers, lists, subscribes and cancels", async () => {
  const slow = scriptedAgent({ name: "slow" });
  const { url } = await start([echo, words, order(), slow], {}, { auth });
  const { stdout } = await promisify(execFile)(interpreter, [fixture("sdk_client.py"), url], {
    env,
  });
  expect(JSON.parse(stdout)).toEqual({
    card: "echo",
    parts: [
      { text: "See" },
      { data: { page: "two" } },
      { raw: "APv/", filename: "a.bin", mediaType: "application/x-test" },
      { url: "https://example.com/a.pdf" },
    ],
    stream: [
      ["task", ""],
      ["status_update", "Splitting"],
      ...["a ", "b", ""].map((text) => ["artifact_update", text]),
      ["status_update", ""],
    ],
    order: [
      "TASK_STATE_INPUT_REQUIRED",
      "Which tea?",
      "TASK_STATE_COMPLETED",
      [{ data: ["green", true] }],
    ],
    cancel: ["TASK_STATE_WORKING", "TASK_STATE_CANCELED", "TASK_STATE_CANCELED"],
    list: [2, 1, 1, ""],
    refusals: [/^TaskNotFound/, /^TaskNotCancelable/, /^UnsupportedOperation/, /401/, /403/].map(
      (pattern) => expect.stringMatching(pattern),
    ),
  });
  expect(slow.calls.map(({ call }) => [call.userId, call.cancelled])).toEqual([["u1", true]]);
}, 120_000);

describe.each(["jsonrpc", "rest", "polled"])("the server of a2a-sdk, %s", (name) => {
  const connect = () => client(`${base}/${name}`);
  const seen = async () => JSON.parse(await (await fetch(`${base}/seen`)).text());

  test("answers with a message, or with text, data and files", async () => {
    const agent = connect();
    const file = { type: "file", bytes: new Uint8Array([0, 251, 255]), filename: "a.bin" };
    const content = ["See", { page: 2 }, file, { type: "file", url: "https://example.com/a.pdf" }];
    expect((await agent.process(message("greet"))).content).toBe("hello");
    expect((await agent.process(message(content))).content).toEqual(content);
  });

  test("streams if its card says so", async () => {
    const onProgress = vi.fn();
    const chunks = stream(connect(), message("count"), { onProgress });
    const contents = (await all(chunks)).map(({ content }) => content);
    expect(contents).toEqual(name === "polled" ? ["012"] : ["0", "1", "2"]);
    expect((await chunks.reply()).content).toBe("012");
    expect(onProgress.mock.calls).toEqual(name === "polled" ? [] : [[{ message: "Working" }]]);
  });

  test("pauses, and goes on with an answer", async () => {
    const agent = connect();
    const { metadata } = await agent.process(message("ask"));
    expect(metadata).toMatchObject({ status: "paused", pauses: [{ payload: "Which tea?" }] });
    const [{ id }] = metadata.pauses as [{ id: string }];
    const answer = (pause: string, runId = metadata.runId) =>
      agent.process(message(null, { metadata: { resume: { runId, pause, answer: "green" } } }));
    await expect(answer("earlier")).rejects.toMatchObject({ code: "conflict" });
    await expect(answer(id, "other")).rejects.toMatchObject({ code: "not_found" });
    expect(await answer(id)).toMatchObject({ content: "green tea", metadata: { status: "done" } });
    await expect(answer(id)).rejects.toMatchObject({ code: "conflict" });
  });

  test("fails with its own words", async () => {
    const failure = { code: "failed", message: "Out of tea.", expose: false };
    await expect(connect().process(message("fail"))).rejects.toMatchObject(failure);
  });

  test("has its task cancelled by a signal, and by a deadline", async () => {
    const [agent, stop] = [connect(), new AbortController()];
    const hang = (sessionId: string, options: object) =>
      agent.process(message("hang"), { sessionId, ...options }).catch(({ code }) => code);
    const stopped = hang(`${name} signal`, { signal: stop.signal });
    await expect.poll(async () => (await seen()).started, PATIENT).toContain(`${name} signal`);
    stop.abort();
    expect(await stopped).toBe("cancelled");
    expect(await hang(`${name} deadline`, { timeoutMs: 1000 })).toBe("timeout");
    const both = expect.arrayContaining([`${name} signal`, `${name} deadline`]);
    await expect.poll(async () => (await seen()).cancelled, PATIENT).toEqual(both);
  }, 60_000);
});
