import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import { folder, listening, shale } from "../fixtures/shale.ts";

const traces = (traceId) => {
  const span = {
    traceId,
    spanId: "1".repeat(16),
    name: "job",
    startTimeUnixNano: "1700000000000000000",
  };
  return JSON.stringify({ resourceSpans: [{ scopeSpans: [{ spans: [span] }] }] });
};

it("keeps what it acknowledged through a kill, checks tokens, and stops on a signal", async () => {
  const pathOf = folder();
  const env = { XDG_STATE_HOME: pathOf("state"), LOOK: "look-token", SEND: "send-token" };
  const args = [
    "dashboard",
    "--port",
    "0",
    "--read-token-env",
    "LOOK",
    "--agent-token-env",
    "SEND",
  ];
  const send = ({ urls }, path, token, body?) => {
    const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
    return fetch(urls[0] + path, { method: body ? "POST" : "GET", headers, body });
  };

  const first = await listening(args, { env });
  expect(first.urls[0]).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect((await send(first, "/v1/traces", env.LOOK, traces("a".repeat(32)))).status).toBe(403);
  expect((await send(first, "/v1/traces", env.SEND, traces("b".repeat(32)))).status).toBe(200);
  first.child.kill("SIGKILL");
  await first.ended;
  expect(existsSync(pathOf("state/shale/dashboard.db"))).toBe(true);

  const second = await listening(args, { env });
  const { items } = await (await send(second, "/api/runs", env.LOOK)).json();
  expect(items).toMatchObject([{ id: "b".repeat(32) }]);
  expect(await (await fetch(`${second.urls[0]}/runs/${items[0].id}`)).text()).toMatch(/<html/i);
  const live = await send(second, "/api/live", env.LOOK);
  second.child.kill("SIGTERM");
  expect(await live.text()).toContain("reset");
  expect(await second.ended).toMatchObject({ code: 0, stderr: "" });
});

it.concurrent.each([
  [["--host", "0.0.0.0"], "nothing checks who calls. Give --token-env"],
  [["--host", "localhost:80"], "with no port"],
  [["--store", "runs.db"], "sqlite:PATH"],
])("refuses %j", async (flags, cause) => {
  const { code, stderr } = await shale([
    "dashboard",
    "--port",
    "0",
    "--store",
    "memory:",
    ...flags,
  ]);
  expect([code > 0, stderr]).toEqual([true, expect.stringContaining(cause)]);
});
