import { message } from "@shalejs/core";
import { readConversation } from "@shalejs/flow";
import { openStore } from "@shalejs/store";
import { expect, it, onTestFinished } from "vitest";
import type { Copy } from "../samples.ts";
import { harbour, lastChat, SESSION } from "../writers/conversation.ts";
import { VALUES } from "../writers/values.ts";

export function checkConversation(copy: Copy): void {
  it("goes on, and sends the model the old turn with its tool call", async () => {
    await using store = await openStore(await copy());

    const { content } = await harbour(store).process(message("And then?"), SESSION);
    expect(content.text).toBe("I saw user assistant tool assistant user");
    expect(await readConversation(store, SESSION)).toMatchObject([
      { role: "user", content: "When?" },
      { content: { toolCalls: [{ name: "tide", input: { port: "Oslo" } }] } },
      { role: "tool", content: { name: "tide", output: "noon" } },
      { content: "I saw user assistant tool" },
      { role: "user", content: "And then?" },
      { content: content.text },
    ]);
  });

  it("gives a repeated call its stored reply", async () => {
    await using store = await openStore(await copy());
    const repeat = (text: string) =>
      harbour(store).process(message(text), { ...SESSION, idempotencyKey: "first" });

    expect((await repeat("When?")).content).toEqual({
      text: "I saw user assistant tool",
      values: VALUES,
    });
    await expect(repeat("Where?")).rejects.toMatchObject({ code: "conflict" });
  });

  it("lets `shale chat` find its last session", async () => {
    const chat = await lastChat(await copy());
    onTestFinished(() => chat.close());

    expect((await chat.send("three", { onChunk() {} })).content).toBe("three after [one,two]");
  });
}
