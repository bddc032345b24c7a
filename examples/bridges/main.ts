// Serves one agent over four protocols on one port, and calls it through each.
import { a2a, a2aAgent } from "@shalejs/bridges/a2a";
import { chatKit } from "@shalejs/bridges/chatkit";
import { jsonRpc, jsonRpcClient } from "@shalejs/bridges/jsonrpc";
import { connectMcp, mcp } from "@shalejs/bridges/mcp";
import { defineAgent, message, reply, wrap } from "@shalejs/core";
import { retry } from "@shalejs/middleware";
import { bearerAuth, serve } from "@shalejs/remote";

const greeter = defineAgent<string, string>("greeter", (input, call) =>
  reply(`Hello, ${call.userId}, over ${input.content}.`),
);

// The bridges share the server's auth, so one token serves for all.
const token = crypto.randomUUID();
await using server = await serve(greeter, {
  listen: "http://127.0.0.1:0",
  auth: bearerAuth({ [token]: { userId: "user-1", scopes: ["agent:execute"] } }),
  bridges: [jsonRpc(), mcp(), a2a(), chatKit()],
});
const [url] = server.urls;

await using rpc = jsonRpcClient(`${url}/rpc`, { token });
console.log((await rpc.agent("greeter").process(message("JSON-RPC"))).content);

// What a bridge brings in is an agent or a tool like any other, so middleware wraps it.
await using tools = await connectMcp(`${url}/mcp`, { token });
const result = await wrap(tools.tool("greeter"), retry()).execute({ input: "MCP" });
console.log(result.success ? result.data : result.error);

await using peer = a2aAgent(`${url}/a2a/greeter`, { token });
console.log((await wrap(peer, retry()).process(message("A2A"))).content);

// ChatKit's client is a web component. This is what it sends, and the answer is its last event.
const input = { content: [{ type: "input_text", text: "ChatKit" }] };
const response = await fetch(`${url}/chatkit`, {
  method: "POST",
  headers: { authorization: `Bearer ${token}` },
  body: JSON.stringify({ type: "threads.create", params: { input } }),
});
const last = (await response.text()).split("\ndata: ").at(-1) ?? "";
console.log(JSON.parse(last).item.content[0].text);
