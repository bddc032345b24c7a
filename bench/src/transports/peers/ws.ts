// ws, with replies matched by id. The variant "corked" sends the messages of one tick in one write.
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { WebSocket, WebSocketServer } from "ws";
import { answer, contentOf, type Envelope, request } from "../envelope.ts";
import { listen } from "../listen.ts";
import { CHUNKS, type Client } from "../peer.ts";

type Send = (envelope: Envelope) => void;

function sender(ws: WebSocket, socket: Socket, variant?: string): Send {
  return (envelope) => {
    if (variant === "corked" && !socket.writableCorked) {
      socket.cork();
      process.nextTick(() => socket.uncork());
    }
    ws.send(JSON.stringify(envelope), { binary: true });
  };
}

export function serve(variant?: string): Promise<string> {
  const server = createServer();
  new WebSocketServer({ server }).on("connection", (ws, { socket }) => {
    const send = sender(ws, socket, variant);
    ws.on("message", (data) => {
      const envelope: Envelope = JSON.parse(String(data));
      if (envelope.payload.method === "stream") sendChunks(envelope, send, socket);
      else send(answer("response", envelope));
    });
  });
  return listen(server, "ws");
}

async function sendChunks(to: Envelope, send: Send, socket: Socket): Promise<void> {
  for (let sent = 0; sent < CHUNKS; sent++) {
    send(answer("stream_chunk", to));
    if (socket.writableNeedDrain) await once(socket, "drain");
  }
  send(answer("stream_end", to));
}

export async function connect(url: string, variant?: string): Promise<Client> {
  const ws = new WebSocket(url, { perMessageDeflate: false });
  const [[upgrade]] = await Promise.all([once(ws, "upgrade"), once(ws, "open")]);
  const send = sender(ws, (upgrade as IncomingMessage).socket, variant);
  const calls = new Map<string, { resolve(text: string): void; onChunk?(text: string): void }>();

  ws.on("message", (data) => {
    const envelope: Envelope = JSON.parse(String(data));
    const call = calls.get(envelope.id);
    if (envelope.type === "stream_chunk") return call?.onChunk?.(contentOf(envelope));
    calls.delete(envelope.id);
    return call?.resolve(contentOf(envelope));
  });
  const start = (envelope: Envelope, onChunk?: (text: string) => void) =>
    new Promise<string>((resolve) => {
      calls.set(envelope.id, { resolve, onChunk });
      send(envelope);
    });
  return {
    echo: (text) => start(request("process", text)),
    stream: (text, onChunk) => start(request("stream", text), onChunk),
  };
}
