import { EventEmitter } from "node:events";
import type { ClientDuplexStream, ServerDuplexStream } from "@grpc/grpc-js";
import { drained, type Frame, type Link } from "@shalejs/wire";
import type { FrameCodec } from "../codec/frames.ts";

/** How much may wait to be written before agents are made to wait. */
const BACKED_UP_BYTES = 256 * 1024;

type MessageStream = ClientDuplexStream<Buffer, Buffer> | ServerDuplexStream<Buffer, Buffer>;

/** Either end of a bidirectional stream as a link, with one frame in each message. */
export class StreamLink implements Link {
  readonly #stream: MessageStream;
  readonly #codec: FrameCodec;
  /** The stream itself counts messages, whatever their size. */
  #unsentBytes = 0;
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
    this.#stream.write(message, () => {
      this.#unsentBytes -= bytes;
      if (this.#unsentBytes === 0) this.#events.emit("drain");
    });
    return bytes;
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
}
