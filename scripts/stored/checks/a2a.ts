import { openStore } from "@shalejs/store";
import { expect, it } from "vitest";
import type { Copy } from "../samples.ts";
import { serveA2A } from "../writers/a2a.ts";

const completed = (...said: string[]) => ({
  status: { state: "TASK_STATE_COMPLETED" },
  history: [said[0], "Send it?", said[1]].map((text) => ({ parts: [{ text }] })),
  artifacts: [{ parts: [{ text: said.join(": ") }] }],
});

export function checkA2A(copy: Copy): void {
  it("has a completed task, and goes on with one that waits for input", async () => {
    await using store = await openStore(await copy());
    await using server = await serveA2A(store);

    const [waiting, done, ...others] = await server.list();
    expect([waiting?.status.state, others]).toEqual(["TASK_STATE_INPUT_REQUIRED", []]);
    expect(await server.ask("GetTask", { id: done?.id })).toMatchObject(completed("news", "yes"));
    expect(await server.say("no", waiting?.id)).toMatchObject(completed("tides", "no"));
  });
}
