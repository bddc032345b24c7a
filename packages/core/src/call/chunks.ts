import { isThenable } from "../awaitable.ts";
import { AgentError } from "../errors/agent-error.ts";
import type { Message } from "../message.ts";
import type { CallChanges } from "./call.ts";
import type { Cancellation } from "./cancellation.ts";
import { rejectAs } from "./race.ts";

/** An agent that awaits `emit` has one chunk waiting. This many means that it does not. */
const MAX_WAITING_CHUNKS = 100_000;

/** One step on the way from `emit` to the listener. */
export interface ChunkSink {
  /** The listener at the end of the way, if there is one. */
  readonly listener: ChunkListener | undefined;
  send(chunk: Message): void | Promise<void>;
}

/** The end of the way. A failure here cancels the call, so that no chunk is lost in silence. */
export class ChunkListener implements ChunkSink {
  readonly listener: ChunkListener = this;
  count = 0;
  #waiting = 0;
  readonly #onChunk: (chunk: Message) => void | Promise<void>;
  readonly #cancellation: Cancellation;

  constructor(onChunk: (chunk: Message) => void | Promise<void>, cancellation: Cancellation) {
    this.#onChunk = onChunk;
    this.#cancellation = cancellation;
  }

  send(chunk: Message): void | Promise<void> {
    if (this.#cancellation.reason !== undefined) return;
    if (this.#waiting >= MAX_WAITING_CHUNKS) {
      const problem = `${MAX_WAITING_CHUNKS} chunks are waiting for the reader. Await call.emit().`;
      return this.#cancellation.cancel(new AgentError("too_large", problem));
    }
    this.count++;
    try {
      const taken = this.#onChunk(chunk);
      return isThenable(taken) ? this.#wait(taken) : undefined;
    } catch (error) {
      return this.#fail(error);
    }
  }

  async #wait(taken: PromiseLike<void>): Promise<void> {
    this.#waiting++;
    try {
      await taken;
    } catch (error) {
      this.#fail(error);
    } finally {
      this.#waiting--;
    }
  }

  #fail(cause: unknown): void {
    const reason = new AgentError("cancelled", "The chunk listener threw.", { cause, local: true });
    this.#cancellation.cancel(rejectAs(reason, cause));
  }
}

/** Puts a layer's `aroundChunk` on the way. */
export function chunkTap(
  around: NonNullable<CallChanges["aroundChunk"]>,
  next: ChunkSink | undefined,
): ChunkSink {
  const send = async (chunk: Message) => next?.send(chunk);
  return { listener: next?.listener, send: (chunk) => around(chunk, send) };
}

/** Lets chunks through until its fork has settled. */
export class ChunkGate implements ChunkSink {
  readonly listener: ChunkListener | undefined;
  #next: ChunkSink | undefined;

  constructor(next: ChunkSink) {
    this.listener = next.listener;
    this.#next = next;
  }

  send(chunk: Message): void | Promise<void> {
    return this.#next?.send(chunk);
  }

  close(): void {
    this.#next = undefined;
  }
}
