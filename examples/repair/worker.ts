// One process of the application. It serves a support agent whose tool sometimes hangs.
import { defineAgent, defineTool, reply, sleep, wrap } from "@shalejs/core";
import { createFixRuntime } from "@shalejs/fixes";
import { serve } from "@shalejs/remote";
import { z } from "zod";

/** What a worker tells the process that started it. */
export type News = { url: string } | { inForce: string[] };

const tell = (news: News) => process.connected && process.send?.(news);

const fixes = createFixRuntime({
  source: process.argv[2],
  // It never gets to poll, so whatever it learns was pushed.
  refreshMs: 3_600_000,
  cacheTtlMs: 7_200_000,
  reportMs: 250,
  captureContent: true,
  onChange: (inForce) => tell({ inForce: inForce.map(({ id }) => id) }),
});
await fixes.start();

const findOrder = wrap(
  defineTool({
    name: "find-order",
    inputSchema: z.object({ order: z.string() }),
    async execute({ order }, call) {
      // One request in four goes to a replica that is stuck.
      await sleep(Math.random() < 0.25 ? 60_000 : 40 + 40 * Math.random(), call);
      return `Order ${order} is on its way.`;
    },
  }),
  fixes.middleware({ timeoutMs: 1000, agent: "support" }),
);

const support = defineAgent<string, string>("support", async (input, call) => {
  const found = await findOrder.execute({ order: input.content }, call.child());
  return reply(found.success ? found.data : "Sorry, I cannot find that order.");
});

const server = await serve(support, { listen: "http://127.0.0.1:0" });
tell({ url: server.urls[0] as string });

process.once("disconnect", async () => {
  await server.close({ graceMs: 0 });
  await fixes.close();
});
