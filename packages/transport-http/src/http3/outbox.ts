import { type Deferred, deferred } from "@shalejs/wire";
import { EVENT, type Sent } from "./native.ts";

/** The library tells of a full stream only after the fact, so it gets this much in each turn. */
const TURN_BYTES = 64 * 1024;
const NOTHING = Buffer.alloc(0);

/** The stream that an outbox feeds. */
export interface Outlet {
  /** Calls `flush` when `send` may be used. Default: at once. */
  when?(flush: () => void): void;
  send(data: Buffer, fin: boolean): Sent;
  /** Called when the library has taken the last byte. */
  onDone?(): void;
}

/** The body that one stream has yet to send. It goes out as the library and the reader make room. */
export class Outbox {
  readonly #outlet: Outlet;
  #queue: Buffer[] = [];
  #queuedBytes = 0;
  #sentBytes = 0;
  #limit = Infinity;
  #state: "open" | "ending" | "done" = "open";
  #blocked = false;
  #scheduled = false;
  #room: Deferred | undefined;

  constructor(outlet: Outlet) {
    this.#outlet = outlet;
  }

  get done(): boolean {
    return this.#state === "done";
  }

  /** Gives a promise while the reader is behind. */
  write(data: Buffer): void | Promise<void> {
    if (this.#state !== "open") return undefined;
    this.#add(data);
    this.#schedule();
    if (this.#queuedBytes < TURN_BYTES) return undefined;
    this.#room ??= deferred();
    return this.#room.promise;
  }

  end(data: Buffer = NOTHING): void {
    if (this.#state !== "open") return;
    this.#add(data);
    this.#state = "ending";
    if (!this.#scheduled) this.#ask();
  }

  /** Sets how many bytes may be sent in all. Without this there is no limit. */
  allow(totalBytes: number): void {
    this.#limit = totalBytes;
    this.#schedule();
  }

  /** Takes the library's `blocked`, `drain` and `writeReady` events. */
  notice(eventType: number): void {
    if (eventType !== EVENT.writeReady) this.#blocked = eventType === EVENT.blocked;
    this.#schedule();
  }

  /** Drops what is unsent, and lets a waiting writer go on. */
  discard(): void {
    this.#state = "done";
    this.#queue = [];
    this.#queuedBytes = 0;
    this.#release();
  }

  #add(data: Buffer): void {
    if (data.length > 0) this.#queue.push(data);
    this.#queuedBytes += data.length;
  }

  #schedule(): void {
    if (this.#scheduled || this.done) return;
    this.#scheduled = true;
    setImmediate(() => this.#ask());
  }

  #ask(): void {
    const flush = () => {
      this.#scheduled = false;
      this.#flush();
    };
    this.#scheduled = true;
    if (this.#outlet.when) this.#outlet.when(flush);
    else flush();
  }

  #flush(): void {
    if (this.done || this.#blocked) return;
    const size = Math.min(this.#queuedBytes, TURN_BYTES, this.#limit - this.#sentBytes);
    const fin = this.#state === "ending" && size === this.#queuedBytes;
    if (size <= 0 && !fin) return;
    const { status, written } = this.#outlet.send(Buffer.concat(this.#queue, size), fin);
    if (status !== 0) return;
    if (fin && written >= size) {
      this.discard();
      this.#outlet.onDone?.();
      return;
    }
    this.#drop(written);
    if (this.#queuedBytes < TURN_BYTES) this.#release();
    if (this.#queuedBytes > 0) this.#schedule();
  }

  #drop(bytes: number): void {
    this.#sentBytes += bytes;
    this.#queuedBytes -= bytes;
    let [rest, whole] = [bytes, 0];
    for (const data of this.#queue) {
      if (data.length > rest) break;
      rest -= data.length;
      whole++;
    }
    this.#queue.splice(0, whole);
    if (this.#queue[0]) this.#queue[0] = this.#queue[0].subarray(rest);
  }

  #release(): void {
    this.#room?.resolve();
    this.#room = undefined;
  }
}
