import { defineAgent, defineTool, type Message, message, reply, type Store } from "@shalejs/core";
import { callable, flow } from "@shalejs/flow";
import { llm } from "@shalejs/llm";
import { scriptedModel } from "@shalejs/llm/testing";
// `shale chat` remembers a chat by a module's full path or a server's port, and a sample has neither.
import { openConversation } from "../../../packages/cli/src/chat/conversation.ts";
import { openLasting } from "./lasting.ts";
import { VALUES } from "./values.ts";

/** Says which of the user's messages its history has. */
export const recall = defineAgent<string, string>("recall", ({ content, metadata }) => {
  const earlier = (metadata.history as Message[]).filter(({ role }) => role === "user");
  return reply(`${content} after [${earlier.map((each) => each.content)}]`);
});

/** Looks up the tide when it is first asked, and then says what the model was sent. */
export function harbour(store: Store) {
  const model = scriptedModel(({ messages }) =>
    messages.length === 1
      ? { toolCalls: [{ name: "tide", input: { port: "Oslo" } }] }
      : `I saw ${messages.map(({ role }) => role).join(" ")}`,
  );
  const tools = [defineTool({ name: "tide", execute: () => "noon" })];
  const ask = callable(llm({ name: "pilot", model, tools }));
  const asked = async (text: string) => ({ text: await ask(text).silent(), values: VALUES });
  return flow("harbour", asked, { store });
}

export const SESSION = { userId: "u1", sessionId: "s1" };
export const lastChat = (store: string) =>
  openConversation(recall, { target: "/agents.mts", store, turns: 50 });

export async function writeConversation(url: string): Promise<void> {
  await using store = await openLasting(url);
  await harbour(store).process(message("When?"), { ...SESSION, idempotencyKey: "first" });

  const chat = await lastChat(url);
  for (const text of ["one", "two"]) await chat.send(text, { onChunk() {} });
  await chat.close();
}
