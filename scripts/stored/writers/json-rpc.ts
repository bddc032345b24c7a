import { jsonRpc, jsonRpcClient } from "@shalejs/bridges/jsonrpc";
import { defineAgent, reply, type Store } from "@shalejs/core";
import { graph } from "@shalejs/graph";
import { serve } from "@shalejs/remote";
import { defineState } from "@shalejs/state";
import { z } from "zod";
import { openLasting } from "./lasting.ts";

/** Asks whether to send a text. */
export function approval(store: Store) {
  return graph("approval", defineState({ text: z.string(), outcome: z.string().optional() }))
    .node("ask", async ({ text }, step) => ({
      outcome: `${text}: ${await step.pause("Send it?")}`,
    }))
    .entry("ask")
    .build({ store, input: "text", output: "outcome" });
}

/** Serves `approval`, and two agents whose replies start with `era`. `mail` may be broken. */
export async function serveRpc(store: Store, era: string, isMailDown = false) {
  const agents = ["draft", "mail"].map((name) =>
    defineAgent(name, ({ content }) => {
      if (name === "mail" && isMailDown) throw new Error("The mail is down.");
      return reply(`${era} ${name} of ${content}`);
    }),
  );
  const server = await serve([...agents, approval(store)], {
    listen: "http://127.0.0.1:0",
    bridges: [jsonRpc({ store })],
    onError() {},
  });
  const client = jsonRpcClient(`${server.urls[0]}/rpc`);
  return {
    ask: (method: string, params?: object) =>
      client.request(method, { ...params, context: { user: "u1" } }),
    [Symbol.asyncDispose]: () => client.close().then(() => server.close()),
  };
}

export const LETTER = {
  name: "letter",
  entry: "draft",
  nodes: { draft: {}, mail: { input: "draft" } },
  edges: [["draft", "mail"]],
};

export async function writeJsonRpc(url: string): Promise<void> {
  await using store = await openLasting(url);
  await using well = await serveRpc(store, "old");
  await using broken = await serveRpc(store, "old", true);
  await well.ask("graph/create", { graph: LETTER });
  await well.ask("workflow/run", { workflow_id: "done", graph: "letter", input: "news" });
  await well.ask("workflow/run", { workflow_id: "paused", graph: "approval", input: "news" });
  await broken
    .ask("workflow/run", { workflow_id: "failed", graph: "letter", input: "news" })
    .catch(() => {});
}
