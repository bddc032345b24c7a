import type { ServerDuplexStream } from "@grpc/grpc-js";
import { announcement, type Headers, type Host, LinkServer } from "@shalejs/wire";
import { requests, responses } from "../codec/frames.ts";
import { metadataOf } from "../metadata.ts";
import { StreamLink } from "./stream-link.ts";

/** Answers the calls on one bidirectional stream. */
export function serveStream(host: Host, stream: ServerDuplexStream<Buffer, Buffer>): void {
  const headers = stream.metadata.getMap() as Headers;
  const calls = new LinkServer(host, new StreamLink(stream, responses), headers);
  stream.sendMetadata(metadataOf(announcement(host.settings.maxMessageBytes)));
  stream.on("data", (bytes: Buffer) => calls.receive(() => requests.decode(bytes), bytes.length));
  stream.once("end", () => calls.finish(() => stream.end()));
  stream.once("cancelled", () => calls.close());
}
