import { EventEmitter } from "node:events";
import type { ClientDuplexStream, ServerDuplexStream } from "@grpc/grpc-js";
import { drained, type Frame, type Link, type Peer } from "@shalejs/wire";
import type { FrameCodec } from "../codec/frames.ts";
import { takeBundle } from "./bundle.ts";

/** How much may wait to be written before agents are made to wait. */
const BACKED_UP_BYTES = 256 * 1024;

type MessageStream = ClientDuplexStream<Buffer, Buffer> | ServerDuplexStream<Buffer, Buffer>;

/** Either end of a bidirectional stream as a link. Frames that wait for a write go to a Shale peer as a bundle. */
export class StreamLink implements Link {
  readonly #stream: MessageStream;
  readonly #codec: FrameCodec;
  /** The stream itself counts messages, whatever their size. */
  #unsentBytes = 0;
  /** Encoded frames that wait for the write under way. */
  readonly #queue: Buffer[] = [];
  #writing = false;
  #bundleBytes = 0;
  readonly #events = new EventEmitter();

  constructor(stream: MessageStream, codec: FrameCodec) {
    this.#stream = stream;
    this.#codec = codec;
    stream.once("close", () => this.#events.emit("close"));
  }

  send(frame: Frame, maxBytes: number): number {
    const message = this.#codec.encode(frame, maxBytes);
    const bytes = message.length;
    if (!this.#stream.writable) return bytes;
    this.#unsentBytes += bytes;
    this.#queue.push(message);
    if (!this.#writing) this.#write();
    return bytes;
  }

  /** Notes what the other end takes. */
  meet({ shale, maxMessageBytes }: Peer): void {
    if (shale) this.#bundleBytes = maxMessageBytes;
  }

  /** Ends the stream after the frames that wait. */
  end(): void {
    while (this.#queue.length > 0 && this.#stream.writable) this.#write();
    this.#stream.end();
  }

  backedUp(): Promise<void> | undefined {
    const behind = this.#unsentBytes > BACKED_UP_BYTES && !this.#stream.destroyed;
    return behind ? drained(this.#events) : undefined;
  }

  pause(): void {
    this.#stream.pause();
  }

  resume(): void {
    this.#stream.resume();
  }

  #write(): void {
    const { message, bytes } = takeBundle(this.#queue, this.#bundleBytes);
    this.#writing = true;
    this.#stream.write(message, () => {
      this.#writing = false;
      this.#unsentBytes -= bytes;
      if (this.#queue.length > 0 && this.#stream.writable) this.#write();
      if (this.#unsentBytes === 0) this.#events.emit("drain");
    });
  }
}
