import { openStore } from "@shalejs/store";
import { expect, it } from "vitest";
import type { Copy } from "../samples.ts";
import { LETTER, serveRpc } from "../writers/json-rpc.ts";

export function checkJsonRpc(copy: Copy): void {
  it("has a caller's graph, which still runs", async () => {
    await using store = await openStore(await copy());
    await using rpc = await serveRpc(store, "new");

    expect(await rpc.ask("graph/describe", { graph: "letter" })).toMatchObject({
      definition: LETTER,
    });
    expect(await rpc.ask("workflow/run", { graph: "letter", input: "tides" })).toMatchObject({
      output: { mail: "new mail of new draft of tides" },
    });
  });

  it("has its workflows, and resumes those that paused or failed", async () => {
    await using store = await openStore(await copy());
    await using rpc = await serveRpc(store, "new");

    expect(await rpc.ask("workflow/list")).toMatchObject(
      ["done", "failed", "paused"].map((status) => ({ workflow_id: status, status })),
    );
    expect(await rpc.ask("workflow/get", { workflow_id: "done" })).toMatchObject({
      path: ["draft", "mail"],
      output: { mail: "old mail of old draft of news" },
    });
    expect(await rpc.ask("workflow/resume", { workflow_id: "failed" })).toMatchObject({
      status: "done",
      output: { mail: "new mail of old draft of news" },
    });
    expect(
      await rpc.ask("workflow/resume", { workflow_id: "paused", answer: "yes" }),
    ).toMatchObject({
      status: "done",
      output: "news: yes",
    });
  });
}
