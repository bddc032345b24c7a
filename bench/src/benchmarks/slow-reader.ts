import { setTimeout as sleep } from "node:timers/promises";
import { type Agent, defineAgent, message, reply, stream } from "@shalejs/core";
import { serve } from "@shalejs/remote";
import { Isolate } from "../harness/isolate.ts";
import { MB, MEMORY, memoryGrowth, watchMemory } from "../harness/memory.ts";
import { digits, judged, table } from "../harness/table.ts";
import { addressFor, remoteFor } from "../transports/peers/shale.ts";

export const summary = "memory and other calls while 200 MB streams to a slow reader";

const CHUNK_BYTES = 10_000;
const CHUNKS = (200 * MB) / CHUNK_BYTES;
/** The reader rests after each batch of chunks, which holds it under 25 MB a second. */
const PACE = { chunks: 10, restMs: 4 };
/** Halfway through, it stops for this long. Another call that had to wait for it would show. */
const STALL_MS = 2000;
const WARM_UP_CALLS = 2000;

const VARIANTS = {
  "HTTP/1.1": "http",
  "HTTP/2": "h2c",
  gRPC: "grpc",
  "gRPC multiplexed": "multiplex",
  WebSocket: "ws",
};

const chunkAt = (index: number) => `Chunk ${index}`.padEnd(CHUNK_BYTES, ".");

/** Streams as fast as it may. A plain call is told how many chunks have gone. */
export async function serveFlood(variant: string): Promise<string> {
  let sent = 0;
  const flood = defineAgent("echo", async (_input, call) => {
    while (call.streaming && sent < CHUNKS) await call.emit(chunkAt(sent++));
    return reply(String(sent));
  });
  return String((await serve(flood, { listen: addressFor(variant) })).urls[0]);
}

let flood: Agent<string, string>;
const chunksSent = async () => Number((await flood.process(message("How far?"))).content);

export async function warmUp(url: string, variant: string): Promise<void> {
  flood = remoteFor(url, variant);
  for (let calls = 0; calls < WARM_UP_CALLS; calls++) await chunksSent();
}

export async function readSlowly() {
  let read = 0;
  async function reader() {
    for await (const { content } of stream(flood, message("Go."))) {
      if (content !== chunkAt(read++)) throw new Error(`Chunk ${read} is wrong.`);
      if (read % PACE.chunks === 0) await sleep(read === CHUNKS / 2 ? STALL_MS : PACE.restMs);
    }
    if (read !== CHUNKS) throw new Error(`The stream ended after ${read} of ${CHUNKS} chunks.`);
  }

  const others = { slowestMs: 0, aheadBytes: 0 };
  async function otherCaller() {
    while (read < CHUNKS) {
      const sentAt = performance.now();
      others.aheadBytes = Math.max(others.aheadBytes, ((await chunksSent()) - read) * CHUNK_BYTES);
      others.slowestMs = Math.max(others.slowestMs, performance.now() - sentAt);
      await sleep(20);
    }
  }
  await Promise.all([reader(), otherCaller()]);
  return others;
}

async function measure(variant: string): Promise<string[]> {
  const [server, client] = [new Isolate(), new Isolate()];
  try {
    const url = await server.call(import.meta.url, serveFlood, variant);
    await client.call(import.meta.url, warmUp, url, variant);
    for (const side of [server, client]) await side.call(MEMORY, watchMemory);
    const { slowestMs, aheadBytes } = await client.call(import.meta.url, readSlowly);
    const growth = async (side: Isolate) => (await side.call(MEMORY, memoryGrowth)) / MB;
    const [atServer, atClient] = [await growth(server), await growth(client)];
    const [, verdict] = judged(Math.max(atServer, atClient), " MB", { below: 50 });
    return [
      ...[digits(aheadBytes / MB), digits(atServer), digits(atClient), verdict],
      ...judged(slowestMs, " ms", { below: STALL_MS / 2 }),
    ];
  } finally {
    server.stop();
    client.stop();
  }
}

export async function run(): Promise<string[]> {
  const rows = await Promise.all(
    Object.entries(VARIANTS).map(async ([name, variant]) => [name, ...(await measure(variant))]),
  );
  const memory = ["Server grows, MB", "Client grows, MB", "Target"];
  const heads = ["Transport", "Agent ahead, MB", ...memory, "Slowest other call", "Target"];
  return [table(heads, rows)];
}
