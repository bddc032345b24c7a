import { contentOf, type Envelope } from "./envelope.ts";

/** Takes the bytes of server-sent events, and hands on the content of each chunk in them. */
export function chunkReader(onChunk: (text: string) => void): (bytes: Uint8Array) => void {
  const decoder = new TextDecoder();
  let rest = "";
  return (bytes) => {
    const events = (rest + decoder.decode(bytes, { stream: true })).split("\n\n");
    rest = events.pop() ?? "";
    for (const event of events) {
      const envelope: Envelope = JSON.parse(event.slice("data: ".length));
      if (envelope.type === "stream_chunk") onChunk(contentOf(envelope));
    }
  };
}
