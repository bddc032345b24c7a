// The envelope that Shale sends, made by hand for the peers.
import { randomUUID } from "node:crypto";

export interface Envelope {
  version: string;
  type: string;
  id: string;
  timestamp: string;
  payload: {
    method?: string;
    agent_name?: string;
    message: { role: string; content: string; metadata: object; timestamp: string };
  };
  shale: object;
}

export function request(method: "process" | "stream", content: string): Envelope {
  const timestamp = new Date().toISOString();
  const message = { role: "user", content, metadata: {}, timestamp };
  const payload = { method, agent_name: "echo", message };
  const shale = { v: 1, key: randomUUID(), hops: 1 };
  return { version: "1.0", type: "request", id: randomUUID(), timestamp, payload, shale };
}

/** An answer that echoes the request's content. */
export function answer(type: "response" | "stream_chunk" | "stream_end", to: Envelope): Envelope {
  const timestamp = new Date().toISOString();
  const message = { role: "agent", content: contentOf(to), metadata: {}, timestamp };
  return { version: "1.0", type, id: to.id, timestamp, payload: { message }, shale: { v: 1 } };
}

export function contentOf({ payload }: Envelope): string {
  return payload.message.content;
}
