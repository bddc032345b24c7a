// node:http, called through `dispatch`, which is undici's lowest and cheapest level.
import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import { Pool } from "undici";
import { answer, contentOf, type Envelope, request } from "../envelope.ts";
import { chunkReader } from "../events.ts";
import { listen } from "../listen.ts";
import { CHUNKS, type Client } from "../peer.ts";

const JSON_HEADERS = { "content-type": "application/json" };

export function serve(): Promise<string> {
  const server = createServer((incoming, response) => {
    const parts: Buffer[] = [];
    incoming.on("data", (part) => parts.push(part));
    incoming.on("end", () => {
      const envelope = parse(parts);
      if (incoming.url === "/stream") return sendEvents(envelope, response);
      const body = JSON.stringify(answer("response", envelope));
      const length = Buffer.byteLength(body);
      response.writeHead(200, { "content-type": "application/json", "content-length": length });
      return response.end(body);
    });
  });
  return listen(server);
}

async function sendEvents(to: Envelope, response: ServerResponse): Promise<void> {
  const event = (envelope: Envelope) => `data: ${JSON.stringify(envelope)}\n\n`;
  response.writeHead(200, { "content-type": "text/event-stream" });
  for (let sent = 0; sent < CHUNKS; sent++) {
    if (!response.write(event(answer("stream_chunk", to)))) await once(response, "drain");
  }
  response.end(event(answer("stream_end", to)));
}

export function connect(url: string): Client {
  const pool = new Pool(url, { headersTimeout: 0, bodyTimeout: 0 });
  const post = (method: "process" | "stream", text: string, onData: (part: Buffer) => void) =>
    new Promise<void>((resolve, reject) => {
      const body = JSON.stringify(request(method, text));
      pool.dispatch(
        { method: "POST", path: `/${method}`, headers: JSON_HEADERS, body },
        {
          onRequestStart() {},
          onResponseData: (_controller, part) => onData(part),
          onResponseEnd: () => resolve(),
          onResponseError: (_controller, error) => reject(error),
        },
      );
    });
  return {
    async echo(text) {
      const parts: Buffer[] = [];
      await post("process", text, (part) => parts.push(part));
      return contentOf(parse(parts));
    },
    stream: (text, onChunk) => post("stream", text, chunkReader(onChunk)),
  };
}

function parse(parts: Buffer[]): Envelope {
  return JSON.parse(String(parts.length === 1 ? parts[0] : Buffer.concat(parts)));
}
