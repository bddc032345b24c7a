// A server that takes spans from both contenders and keeps none, in a process of its own.
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { listen } from "../transports/listen.ts";

export const SINK = import.meta.url;

let delayMs = 0;

const server = createServer(async (request, response) => {
  const body = await buffer(request).catch(() => undefined);
  if (delayMs > 0) await sleep(delayMs);
  if (body === undefined || request.url === "/v1/traces") return void response.end();
  const items: { idempotency_key: string }[] = JSON.parse(String(body) || "{}").items ?? [];
  const outputs = items.map((item) => [item.idempotency_key, { status: "success" }]);
  const details = { shale: { v: 1 } };
  response.end(
    JSON.stringify({ status: "success", details, outputs: Object.fromEntries(outputs) }),
  );
});

export function open(): Promise<string> {
  return listen(server);
}

export function slowDown(): void {
  delayMs = 2000;
}

export function goDown(): void {
  server.close();
  server.closeAllConnections();
}
