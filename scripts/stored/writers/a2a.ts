import { a2a } from "@shalejs/bridges/a2a";
import type { Store } from "@shalejs/core";
import { serve } from "@shalejs/remote";
import { clientOf } from "./json-client.ts";
import { approval } from "./json-rpc.ts";
import { openLasting } from "./lasting.ts";

interface Task {
  id: string;
  status: { state: string };
}

export async function serveA2A(store: Store) {
  const bridges = [a2a({ store })];
  const server = await serve(approval(store), { listen: "http://127.0.0.1:0", bridges });
  const { post } = clientOf(server.urls[0], { "a2a-version": "1.0", "shale-user-id": "u1" });
  async function ask<Result>(method: string, params: object): Promise<Result> {
    const request = { jsonrpc: "2.0", id: 1, method, params };
    const { result, error } = await post<{ result: Result; error?: Error }>("/a2a", request);
    if (error) throw new Error(`${method} failed: ${error.message}`);
    return result;
  }
  return {
    ask,
    list: async () => (await ask<{ tasks: Task[] }>("ListTasks", {})).tasks,
    async say(text: string, taskId?: string) {
      const message = {
        messageId: crypto.randomUUID(),
        role: "ROLE_USER",
        parts: [{ text }],
        taskId,
      };
      return (await ask<{ task: Task }>("SendMessage", { message })).task;
    },
    [Symbol.asyncDispose]: () => server.close(),
  };
}

export async function writeA2A(url: string): Promise<void> {
  await using store = await openLasting(url);
  await using server = await serveA2A(store);
  await server.say("yes", (await server.say("news")).id);
  await server.say("tides");
}
