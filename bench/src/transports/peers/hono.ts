// Hono on its Node adapter, called with the global `fetch`.
import { createAdaptorServer } from "@hono/node-server";
import { Hono } from "hono";
import { streamSSE } from "hono/streaming";
import { answer, contentOf, type Envelope, request } from "../envelope.ts";
import { chunkReader } from "../events.ts";
import { listen } from "../listen.ts";
import { CHUNKS, type Client } from "../peer.ts";

export function serve(): Promise<string> {
  const app = new Hono()
    .post("/process", async (context) => context.json(answer("response", await context.req.json())))
    .post("/stream", async (context) => {
      const to = await context.req.json<Envelope>();
      return streamSSE(context, async (events) => {
        for (let sent = 0; sent < CHUNKS; sent++) {
          await events.writeSSE({ data: JSON.stringify(answer("stream_chunk", to)) });
        }
        await events.writeSSE({ data: JSON.stringify(answer("stream_end", to)) });
      });
    });
  return listen(createAdaptorServer({ fetch: app.fetch }));
}

export function connect(url: string): Client {
  const post = (method: "process" | "stream", text: string) =>
    fetch(`${url}/${method}`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(request(method, text)),
    });
  return {
    echo: async (text) => contentOf((await (await post("process", text)).json()) as Envelope),
    async stream(text, onChunk) {
      const read = chunkReader(onChunk);
      for await (const bytes of (await post("stream", text)).body ?? []) read(bytes);
    },
  };
}
