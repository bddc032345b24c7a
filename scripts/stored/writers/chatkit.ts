import { chatKit } from "@shalejs/bridges/chatkit";
import type { Store } from "@shalejs/core";
import { callable, flow, phase } from "@shalejs/flow";
import { serve } from "@shalejs/remote";
import { recall } from "./conversation.ts";
import { clientOf } from "./json-client.ts";
import { openLasting } from "./lasting.ts";

export async function serveChatKit(store: Store) {
  const assistant = flow("assistant", async (text: string) => {
    await phase("Think", () => {});
    return callable(recall)(text);
  });
  const bridges = [chatKit({ store })];
  const server = await serve(assistant, { listen: "http://127.0.0.1:0", bridges });
  const { post, send } = clientOf(server.urls[0], { "shale-user-id": "u1" });
  const stream = async (type: string, params: object) =>
    (await send("POST", "/chatkit", { type, params })).text();
  return {
    stream,
    list: async (type: string, params: object) =>
      (await post<{ data: { id: string }[] }>("/chatkit", { type, params })).data,
    [Symbol.asyncDispose]: () => server.close(),
  };
}

export const said = (text: string) => ({ content: [{ type: "input_text", text }] });

export async function writeChatKit(url: string): Promise<void> {
  await using store = await openLasting(url);
  await using chat = await serveChatKit(store);
  await chat.stream("threads.create", { input: said("one") });
  const [thread] = await chat.list("threads.list", {});
  await chat.stream("threads.add_user_message", { thread_id: thread?.id, input: said("two") });
}
