import type { ServerDuplexStream } from "@grpc/grpc-js";
import { announcement, type Headers, type Host, LinkServer, readAnnouncement } from "@shalejs/wire";
import { requests, responses } from "../codec/frames.ts";
import { metadataOf } from "../metadata.ts";
import { unbundle } from "./bundle.ts";
import { StreamLink } from "./stream-link.ts";

/** Answers the calls on one bidirectional stream, and gives a function that ends it. */
export function serveStream(host: Host, stream: ServerDuplexStream<Buffer, Buffer>): () => void {
  const { maxMessageBytes } = host.settings;
  const headers = stream.metadata.getMap() as Headers;
  const link = new StreamLink(stream, responses);
  const calls = new LinkServer(host, link, headers);
  const end = () => link.end();
  link.meet(readAnnouncement(headers, maxMessageBytes));
  stream.sendMetadata(metadataOf(announcement(maxMessageBytes)));
  stream.on("data", (message: Buffer) => {
    try {
      for (const bytes of unbundle(message))
        calls.receive(() => requests.decode(bytes), bytes.length);
    } catch (error) {
      // A bundle that cannot be opened is answered as one frame that cannot be read.
      calls.receive(() => {
        throw error;
      }, message.length);
    }
  });
  stream.once("end", () => calls.finish(end));
  stream.once("cancelled", () => calls.close());
  return end;
}
