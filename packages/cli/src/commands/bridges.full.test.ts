import { fileURLToPath } from "node:url";
import { jsonRpcClient } from "@shalejs/bridges/jsonrpc";
import { connectMcp } from "@shalejs/bridges/mcp";
import { defineAgent, reply } from "@shalejs/core";
import { serve } from "@shalejs/remote";
import { expect, test } from "vitest";
import { fixture, folder, listening, shale } from "../fixtures/shale.ts";

const BIN = fileURLToPath(new URL("../../bin/shale.js", import.meta.url));

test("shale mcp serves a module's agents and tools", async () => {
  const args = [BIN, "mcp", fixture("tools.ts")];
  await using server = await connectMcp({ command: process.execPath, args });
  expect(await server.tool("shout").execute({ input: "hi" })).toEqual({
    success: true,
    data: "HI",
  });
  expect(await server.tool("clock").execute({})).toEqual({ success: true, data: "noon" });
});

test("shale mcp keeps the module's prints off its output, and closes when its input ends", async () => {
  const { code, stdout, stderr } = await shale(["mcp", fixture("tools.ts")]);
  expect([code, stdout]).toEqual([0, ""]);
  expect(stderr).toMatch(/^loading\n.*"logging".*closed\n$/s);
});

test("shale serve turns bridges on behind its token, and a workflow outlives the process", async () => {
  const store = `sqlite:${folder()("workflows.db")}`;
  const flags = ["--listen", "http://127.0.0.1:0", "--token-env", "TOKEN", "--store", store];
  const start = () =>
    listening(["serve", fixture("tools.ts"), "--jsonrpc", "--mcp", ...flags], {
      env: { TOKEN: "secret" },
    });
  const first = await start();
  const [url, token] = [first.urls[0], "secret"];
  expect(first.output.stdout).toContain(`JSON-RPC at ${url}/rpc\nMCP at ${url}/mcp\n`);
  await expect(connectMcp(`${url}/mcp`)).rejects.toMatchObject({ code: "unauthenticated" });
  await using mcp = await connectMcp(`${url}/mcp`, { token });
  expect(mcp.tools.map(({ name }) => name)).toEqual(["shout", "clock"]);
  await using rpc = jsonRpcClient(`${url}/rpc`, { token });
  await rpc.request("graph/create", { graph: { name: "g", entry: "shout", nodes: { shout: {} } } });
  const done = await rpc.request("workflow/run", { graph: "g", input: "hi", workflow_id: "w" });
  expect(done.output).toEqual({ input: "hi", shout: "HI" });

  first.child.kill("SIGTERM");
  expect((await first.ended).code).toBe(0);
  await using later = jsonRpcClient(`${(await start()).urls[0]}/rpc`, { token });
  expect(await later.request("workflow/get", { workflow_id: "w" })).toEqual(done);
});

test("a gateway turns bridges on, with its agents' scopes, and checks their options", async () => {
  const echo = defineAgent("echo", ({ content }) => reply(content));
  await using behind = await serve(echo, { listen: "http://127.0.0.1:0" });
  const config = (path: string) =>
    JSON.stringify({
      listen: "http://127.0.0.1:0",
      bridges: { jsonrpc: { path }, mcp: true },
      auth: { tokens: [{ token: "ann", userId: "ann" }] },
      agents: {
        echo: { remote: behind.urls[0] },
        admin: { remote: behind.urls[0], name: "echo", scopes: ["admin"] },
      },
    });
  const file = folder({ "good.json": config("/v1/rpc"), "bad.json": config("/mcp") });
  const [url] = (await listening(["gateway", file("good.json")])).urls;
  await using rpc = jsonRpcClient(`${url}/v1/rpc`, { token: "ann" });
  const execute = (agent: string) => rpc.request("agent/execute", { agent, input: "hi" });
  expect((await execute("echo")).output).toBe("hi");
  await expect(execute("admin")).rejects.toMatchObject({ code: "forbidden" });
  await using mcp = await connectMcp(`${url}/mcp`, { token: "ann" });
  expect(mcp.tools.map(({ name }) => name)).toEqual(["echo"]);

  const checked = await shale(["gateway", file("bad.json"), "--check"]);
  expect([checked.code, checked.stderr]).toEqual([
    1,
    expect.stringContaining("is taken by the JSON-RPC bridge"),
  ]);
});
