import type { AgentError } from "@shalejs/core";
import type { Frame } from "../frames/frame.ts";
import type { Exchange, Receiver, Transport } from "./transport.ts";

/** The resets in a burst that nghttp2, and so Node, allows a client before it drops the connection. */
const MAX_RESETS = 1000;

/** One transport, for as long as it has calls. */
interface Generation {
  readonly transport: Transport;
  open: number;
  cancels: number;
  /** Set once it takes no more calls. */
  onIdle?: () => void;
}

/**
 * For a transport on HTTP/2, where each cancel resets a stream. Servers take many resets for an
 * attack, and drop the connection with all its calls. So new calls go to a new transport before
 * cancelling every call could make that many, and the old one closes when its calls are done.
 */
export function renewing(create: () => Transport): Transport {
  const generations = new Set<Generation>();
  const begin = () => {
    const generation = { transport: create(), open: 0, cancels: 0 };
    generations.add(generation);
    return generation;
  };
  const retire = (old: Generation) => {
    // Not at once: its last call ends inside one of its own events.
    old.onIdle = () =>
      queueMicrotask(() => {
        generations.delete(old);
        old.transport.close().catch(() => {});
      });
    if (old.open === 0) old.onIdle();
  };
  let current: Generation = begin();

  return {
    get capacity() {
      return current.transport.capacity;
    },
    open(request, headers, receiver) {
      if (current.cancels > 0 && current.cancels + current.open >= MAX_RESETS) {
        retire(current);
        current = begin();
      }
      return new Counted(current, receiver).start(request, headers);
    },
    async close() {
      await Promise.all(Array.from(generations, ({ transport }) => transport.close()));
    },
  };
}

/** Stands between a call and its transport, to count it. */
class Counted implements Receiver, Exchange {
  readonly #generation: Generation;
  readonly #receiver: Receiver;
  #exchange: Exchange | undefined;
  #open = true;

  constructor(generation: Generation, receiver: Receiver) {
    this.#generation = generation;
    this.#receiver = receiver;
  }

  start(request: Frame, headers: Readonly<Record<string, string>>): this {
    this.#generation.open++;
    try {
      this.#exchange = this.#generation.transport.open(request, headers, this);
      return this;
    } catch (error) {
      this.#finish();
      throw error;
    }
  }

  receive(frame: Frame, bytes: number): void {
    this.#receiver.receive(frame, bytes);
  }

  fail(error: AgentError): void {
    this.#receiver.fail(error);
    this.#finish();
  }

  end(): void {
    this.#receiver.end();
    this.#finish();
  }

  pause(): void {
    this.#exchange?.pause();
  }

  resume(): void {
    this.#exchange?.resume();
  }

  cancel(): void {
    if (this.#open) this.#generation.cancels++;
    this.#exchange?.cancel();
    this.#finish();
  }

  #finish(): void {
    if (!this.#open) return;
    this.#open = false;
    if (--this.#generation.open === 0) this.#generation.onIdle?.();
  }
}
