import {
  type Agent,
  type Call,
  defineMiddleware,
  type Fork,
  type Message,
  type Middleware,
} from "@shalejs/core";
import { after, checkOptions, rules } from "@shalejs/core/toolkit";
import { expire } from "./time-limit.ts";

export interface TimeoutOptions {
  /** The time for the whole call. Default: 30,000 if no other limit is given, else none. */
  ms?: number;
  /** The time until the first chunk, or until the reply if none comes. Default: `idleMs`. */
  firstChunkMs?: number;
  /** The longest silence after a chunk. Waiting for the reader does not count. Default: none. */
  idleMs?: number;
}

/** Limits how long a call may take. Past a limit, it cancels the work and fails with `timeout`. */
export function timeout(options: TimeoutOptions = {}): Middleware {
  checkOptions("timeout", options, {
    ms: rules.limit,
    firstChunkMs: rules.limit,
    idleMs: rules.limit,
  });
  const { idleMs, firstChunkMs = idleMs } = options;
  const { ms = firstChunkMs === undefined ? 30_000 : Infinity } = options;

  return defineMiddleware(
    "timeout",
    (next) => {
      const limit = {
        timeoutMs: ms,
        timeoutError: (call: Call) => expire(call, next.name, "total", ms),
      };
      const run = (input: Message, fork: Fork) =>
        firstChunkMs === undefined
          ? next.process(input, fork)
          : watchChunks(next, input, fork, firstChunkMs, idleMs ?? Infinity);
      return (input, call) => call.fork(limit, (fork) => run(input, fork));
    },
    { options: { ms, firstChunkMs, idleMs }, prompt: true },
  );
}

async function watchChunks(
  next: Agent,
  input: Message,
  fork: Fork,
  firstChunkMs: number,
  idleMs: number,
): Promise<Message> {
  const limit = (name: "firstChunk" | "idle", ms: number) =>
    ms === Infinity ? undefined : after(ms, () => fork.cancel(expire(fork, next.name, name, ms)));

  let stop = limit("firstChunk", firstChunkMs);
  let sending = 0;
  let settled = false;
  const watched: Call = fork.with({
    async aroundChunk(chunk, send) {
      stop?.();
      sending++;
      try {
        await send(chunk);
      } finally {
        if (--sending === 0 && !settled) stop = limit("idle", idleMs);
      }
    },
  });

  try {
    return await next.process(input, watched);
  } finally {
    settled = true;
    stop?.();
  }
}
