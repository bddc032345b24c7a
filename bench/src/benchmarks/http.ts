import { contest } from "../transports/contest.ts";

export const summary = "calls and streams over HTTP, against node:http, Hono and tRPC";

export function run(): Promise<string[]> {
  return contest({
    Shale: { peer: "shale", variant: "http" },
    "node:http with undici": { peer: "node-http", versus: [["Shale", { atMost: 1.3 }]] },
    "Hono with fetch": { peer: "hono", versus: [["Shale", { atLeast: 4 }]] },
    tRPC: { peer: "trpc", versus: [["Shale", { atLeast: 7 }]] },
    "tRPC, batching": { peer: "trpc", variant: "batch", versus: [["Shale"]], busyOnly: true },
  });
}
