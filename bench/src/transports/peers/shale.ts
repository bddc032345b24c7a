// The variant is a URL scheme, or "multiplex" for gRPC with all calls on one stream.
import { type Call, defineAgent, message, reply } from "@shalejs/core";
import { remote, serve as serveAgents } from "@shalejs/remote";
import { CHUNKS, type Client, LOOPBACK } from "../peer.ts";

export function addressFor(variant = "http"): string {
  return `${variant === "multiplex" ? "grpc" : variant}://${LOOPBACK}:0`;
}

export function remoteFor(url: string, variant?: string) {
  return remote<string, string>(url, { name: "echo", multiplex: variant === "multiplex" });
}

async function repeat(text: string, call: Call): Promise<void> {
  for (let sent = 0; sent < CHUNKS; sent++) await call.emit(text);
}

export async function serve(variant?: string): Promise<string> {
  const echo = defineAgent<string, string>("echo", async ({ content }, call) => {
    if (call.streaming) await repeat(content, call);
    return reply(content);
  });
  return String((await serveAgents(echo, { listen: addressFor(variant) })).urls[0]);
}

export function connect(url: string, variant?: string): Client {
  const echo = remoteFor(url, variant);
  return {
    echo: async (text) => (await echo.process(message(text))).content,
    stream: (text, onChunk) =>
      echo.process(message(text), { onChunk: ({ content }) => onChunk(content as string) }),
  };
}
