import type { Agent } from "./agent/agent.ts";
import { toAgent } from "./agent/define-agent.ts";
import type { Call, CallOptions, Fork } from "./call/call.ts";
import { isCall } from "./call/context.ts";
import { currentCall, runCall, withCall } from "./call/current.ts";
import { AgentError } from "./errors/agent-error.ts";
import type { Message } from "./message.ts";

/** A call's chunks, to read once, and its whole reply. */
export type AgentStream<Out = unknown> = AsyncIterable<Message> & {
  /** Waits for the whole reply. Chunks that no one has read yet are skipped. */
  reply(): Promise<Message<Out>>;
};

/**
 * Calls an agent and yields its chunks. The call starts on the first read, goes no faster than the
 * reader, and is cancelled if the loop is left early. An agent that emits nothing yields its reply.
 *
 * @example
 * for await (const chunk of stream(writer, message("a poem"))) console.log(chunk.content);
 */
export function stream<In, Out>(
  agent: Agent<In, Out>,
  message: Message<In>,
  call?: CallOptions | Call,
): AgentStream<Out> {
  const target = toAgent(agent);
  // The stream belongs to the scope that made it, wherever it is read.
  const scope = currentCall();

  return new ChunkReader((onChunk, onStart) => {
    const run = (parent: Call) =>
      parent.fork({ onChunk }, (fork) => {
        onStart(fork);
        return target.process(message, fork);
      });
    if (isCall(call)) return run(call);
    return scope
      ? withCall(scope, () => runCall(call, run))
      : runCall({ ...call, detached: true }, run);
  });
}

type Start<Out> = (
  onChunk: (chunk: Message) => void | Promise<void>,
  onStart: (fork: Fork) => void,
) => Promise<Message<Out>>;

/** A chunk that waits for the reader, in a linked queue. */
interface Offer {
  readonly chunk: Message;
  readonly taken: () => void;
  next?: Offer;
}

const DONE = { done: true, value: undefined } as const;

class ChunkReader<Out> implements AsyncIterableIterator<Message> {
  readonly #start: Start<Out>;
  readonly #reads: ((chunk: Message | undefined) => void)[] = [];
  #first: Offer | undefined;
  #last: Offer | undefined;
  #reply: Promise<Message<Out>> | undefined;
  #fork: Fork | undefined;
  #settled = false;
  #ended = false;
  /** Whether a chunk waits for the reader. After `reply()`, only a waiting reader gets any. */
  #holdsChunks = true;

  constructor(start: Start<Out>) {
    this.#start = start;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<Message>> {
    if (this.#ended) return DONE;
    const reply = this.#run();
    const chunk =
      this.#take() ??
      (this.#settled
        ? undefined
        : await new Promise<Message | undefined>((r) => this.#reads.push(r)));
    if (chunk !== undefined) return { done: false, value: chunk };
    if (this.#ended) return DONE;
    this.#ended = true;
    const whole = await reply;
    return this.#fork?.chunkCount === 0 ? { done: false, value: whole } : DONE;
  }

  async return(): Promise<IteratorResult<Message>> {
    this.#ended = true;
    if (this.#settled) return DONE;
    const reason = new AgentError("cancelled", "The reader left the stream.", { local: true });
    this.#fork?.cancel(reason);
    this.#reply ??= Promise.reject(reason);
    this.#reply.catch(() => {});
    return DONE;
  }

  reply(): Promise<Message<Out>> {
    this.#holdsChunks = false;
    while (this.#take());
    return this.#run();
  }

  #run(): Promise<Message<Out>> {
    if (this.#reply) return this.#reply;
    this.#reply = this.#start(
      (chunk) => this.#offer(chunk),
      (fork) => {
        this.#fork = fork;
      },
    );
    const settle = () => {
      this.#settled = true;
      // The reader of a cancelled call hears of it at once, not after the chunks it had yet to read.
      if (this.#fork?.cancelled) while (this.#take());
      for (const read of this.#reads.splice(0)) read(undefined);
    };
    this.#reply.then(settle, settle);
    return this.#reply;
  }

  #offer(chunk: Message): void | Promise<void> {
    const read = this.#reads.shift();
    if (read || !this.#holdsChunks) return read?.(chunk);
    return new Promise((taken) => {
      const offer = { chunk, taken };
      if (this.#last) this.#last.next = offer;
      else this.#first = offer;
      this.#last = offer;
    });
  }

  #take(): Message | undefined {
    const offer = this.#first;
    this.#first = offer?.next;
    if (this.#first === undefined) this.#last = undefined;
    offer?.taken();
    return offer?.chunk;
  }
}
