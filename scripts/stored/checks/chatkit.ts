import { openStore } from "@shalejs/store";
import { expect, it } from "vitest";
import type { Copy } from "../samples.ts";
import { said, serveChatKit } from "../writers/chatkit.ts";

const turn = (text: string, answer: string) => [
  { type: "user_message", content: [{ text }] },
  { type: "workflow", workflow: { tasks: [{ title: "Think" }] } },
  { type: "assistant_message", content: [{ text: answer }] },
];

export function checkChatKit(copy: Copy): void {
  it("shows its thread, goes on with it, and retries an old message", async () => {
    await using store = await openStore(await copy());
    await using chat = await serveChatKit(store);
    const threads = await chat.list("threads.list", {});
    expect(threads).toMatchObject([{ title: "one" }]);
    const thread_id = threads[0]?.id;
    const items = () => chat.list("items.list", { thread_id, order: "asc" });
    const old = [...turn("one", "one after []"), ...turn("two", "two after [one]")];

    await chat.stream("threads.add_user_message", { thread_id, input: said("three") });
    expect(await items()).toMatchObject([...old, ...turn("three", "three after [one,two]")]);
    await chat.stream("threads.retry_after_item", { thread_id, item_id: (await items())[3]?.id });
    expect(await items()).toMatchObject(old);
  });
}
