import { getEventListeners } from "node:events";
import {
  balance,
  conditional,
  fallback,
  loop,
  parallel,
  race,
  router,
  sequential,
} from "@shalejs/compose";
import {
  AgentError,
  defineAgent,
  defineMiddleware,
  describeAgent,
  message,
  reply,
  sleep,
  stream,
  wrap,
} from "@shalejs/core";
import { now } from "@shalejs/core/toolkit";
import {
  batch,
  bulkhead,
  cache,
  circuitBreaker,
  guard,
  hedge,
  hooks,
  idempotent,
  rateLimit,
  resilient,
  retry,
  timeout,
} from "@shalejs/middleware";
import { chaos } from "@shalejs/testing";
import fc from "fast-check";
import { afterEach, beforeEach, expect, it, vi } from "vitest";

// This is the one package whose tests may use both the layers and the compositions.

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** The permits that breakers have taken from `lateCircuit` and not handed back. */
const permits = new Set();

function lateCircuit(ms) {
  const grant = () => {
    const permit = { record: () => void permits.delete(permit) };
    permits.add(permit);
    return permit;
  };
  return { state: "closed", admit: () => pause(ms).then(grant) };
}

/** Goes around every layer and composition, to show a call that one of them never ends. */
const counted = defineMiddleware(
  "counted",
  (next) => {
    const state = { running: 0 };
    const handle = (input, call) => {
      state.running++;
      return next.process(input, call).finally(() => state.running--);
    };
    return { handle, state: () => state };
  },
  { prompt: true },
);

/** Each layer, with limits tight enough to be met. `n`, from 1 to 4, varies them. */
const LAYERS = {
  retry: (n) => retry({ initialDelayMs: 5 * n, attemptTimeoutMs: n > 2 ? 20 * n : undefined }),
  breaker: (n) => circuitBreaker({ failureThreshold: n, recoveryMs: 30 }),
  sharedBreaker: (n) => circuitBreaker({ backend: { circuit: () => lateCircuit(n) } }),
  timeout: (n) => timeout({ ms: 25 * n }),
  idleLimit: (n) => timeout({ idleMs: 10 * n }),
  rateLimit: (n) => rateLimit({ perSecond: 50, burst: n, maxWaitMs: 40 * n, maxQueue: 4 }),
  weightedLimit: (n) => rateLimit({ perSecond: 100, burst: 4, cost: 2, actualCost: () => n }),
  bulkhead: (n) => bulkhead({ maxConcurrent: n, maxQueue: 3 }),
  adaptive: (n) => bulkhead({ adaptive: { initialConcurrent: n } }),
  cache: (n) => cache({ ttlMs: 10 * n, staleIfErrorMs: 100, maxEntries: 2, maxInFlight: n }),
  staleCache: (n) => cache({ ttlMs: n, staleWhileRevalidateMs: 500, refreshTimeoutMs: 200 }),
  idempotent: (n) => idempotent({ graceMs: 20 * (n - 1) }),
  hedge: (n) => hedge({ afterMs: 5 * (n - 1), maxAttempts: 2 + (n % 2) }),
  guard: (n) => guard({ output: ({ content }) => content !== n, holdChunks: n % 2 === 0 }),
  hooks: (n) =>
    hooks({
      before: (_input, call) => sleep(n, call),
      onError: () => (n > 3 ? reply(0) : undefined),
    }),
  resilient: (n) => resilient({ bulkhead: { maxConcurrent: n }, timeout: { ms: 30 * n } }),
  chaos: (n) =>
    chaos({ seed: n, errorRate: 0.15, hangRate: 0.1, cutRate: 0.15, latencyMs: [0, 9] }),
};

const COMPOSITIONS = {
  sequential,
  parallel,
  fallback,
  race,
  settled: (members) => parallel(members, { settle: true, maxConcurrent: 2 }),
  balance: (members) => balance(members, { failureThreshold: 1, cooldownMs: 20 }),
  router: (members) => router(members, ({ content }) => content),
  conditional: ([a, b]) =>
    conditional([[async ({ content }) => content === 1, a]], { otherwise: b }),
  loop: ([body]) => loop(body, { until: ({ content }) => content === 2, maxIterations: 2 }),
};

/** How a leaf ends a call, after its chunks. */
const ENDINGS = {
  replies: (input) => reply(input.content),
  fails: () => Promise.reject(new Error("Down.")),
  refuses: () => Promise.reject(new AgentError("invalid_input", "No.")),
  throttles: () => Promise.reject(new AgentError("rate_limited", "Later.", { retryAfterMs: 15 })),
  hangs: () => new Promise(() => {}),
  babbles: () => "no message",
};

const oneOf = (table) => fc.constantFrom(...Object.keys(table));
const layers = fc.array(fc.tuple(oneOf(LAYERS), fc.integer({ min: 1, max: 4 })), { maxLength: 4 });
const turn = fc.record({
  pauseMs: fc.nat(20),
  chunks: fc.nat(2),
  deaf: fc.boolean(),
  ending: fc.oneof(fc.constant("replies"), oneOf(ENDINGS)),
});
const { tree } = fc.letrec((self) => ({
  tree: fc.oneof({ maxDepth: 2 }, self("leaf"), self("composed")),
  leaf: fc.record({
    layers,
    batched: fc.boolean(),
    turns: fc.array(turn, { minLength: 1, maxLength: 5 }),
  }),
  composed: fc.record({
    layers,
    kind: oneOf(COMPOSITIONS),
    members: fc.array(self("tree"), { minLength: 2, maxLength: 3 }),
  }),
}));
const caller = fc.record({
  startMs: fc.nat(150),
  content: fc.nat(2),
  way: fc.constantFrom("call", "listen", "stream", "leave"),
  abortMs: fc.option(fc.integer({ min: 1, max: 60 }), { freq: 2, nil: undefined }),
  timeoutMs: fc.option(fc.nat(150), { freq: 2, nil: undefined }),
  idempotencyKey: fc.option(fc.constantFrom("a", "b"), { freq: 2, nil: undefined }),
});

/** Builds a random tree, and keeps the calls that its leaves have not ended. */
function world() {
  const open = new Set();
  let leaves = 0;

  function leaf({ turns, batched }) {
    let served = 0;
    const run = async (input, call, { pauseMs, chunks, deaf, ending }) => {
      for (let sent = 0; sent <= chunks; sent++) {
        await (deaf ? pause(pauseMs) : sleep(pauseMs, call));
        if (sent < chunks) await call.emit(sent).catch(() => {});
      }
      return ENDINGS[ending](input);
    };
    const handle = async (input, call) => {
      const entry = { call };
      open.add(entry);
      return run(input, call, turns[served++ % turns.length]).finally(() => open.delete(entry));
    };
    const processBatch = (inputs, calls) =>
      Promise.all(
        inputs.map((input, at) => agent.process(input, calls[at]).catch((error) => error)),
      );
    const agent = defineAgent(`leaf${leaves++}`, handle, { processBatch });
    return batched ? wrap(agent, batch({ maxSize: 3, maxWaitMs: 10 })) : agent;
  }

  function build(node) {
    const inner = node.kind ? COMPOSITIONS[node.kind](node.members.map(build)) : leaf(node);
    return wrap(inner, ...node.layers.flatMap(([kind, n]) => [counted, LAYERS[kind](n)]), counted);
  }
  return { build, open };
}

/** Makes one call in the caller's way, and records all that the caller sees of it. */
function start(agent, { content, way, abortMs, timeoutMs, idempotencyKey }) {
  const controller = new AbortController();
  const options = { signal: controller.signal, timeoutMs, idempotencyKey };
  const seen = {
    controller,
    endings: [],
    chunks: [],
    dueAt: now() + Math.min(abortMs ?? Infinity, timeoutMs ?? Infinity),
  };
  const onChunk = (chunk) => {
    seen.chunks.push(chunk.content);
    seen.lateChunk ||= seen.endings.length > 0;
    return pause(3);
  };
  const read = async () => {
    const chunks = stream(agent, message(content), options);
    for await (const _chunk of chunks) if (way === "leave") return;
    await chunks.reply();
  };
  const pending =
    way === "stream" || way === "leave"
      ? read()
      : agent.process(message(content), way === "listen" ? { ...options, onChunk } : options);
  pending.then(
    () => seen.endings.push({ at: now() }),
    (error) => seen.endings.push({ at: now(), error }),
  );
  if (abortMs !== undefined) setTimeout(() => controller.abort(), abortMs);
  return seen;
}

const nodesOf = (node) => [node, ...node.children.flatMap(nodesOf)];

/** Every slot, place in a queue and load that the tree says it still holds. */
function held(agent) {
  return nodesOf(describeAgent(agent)).flatMap(({ kind, state = {} }) =>
    [state, ...(state.members ?? [])].flatMap((part) =>
      ["active", "queued", "waiting", "running", "inFlight"]
        .filter((count) => (part[count] ?? 0) !== 0)
        .map((count) => `${kind}.${count}`),
    ),
  );
}

/** Jitter and `balance` draw from `Math.random`, which must repeat for a failure to. */
function seedRandom() {
  let state = 1;
  vi.spyOn(Math, "random").mockImplementation(() => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  });
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

it.for([1, 2, 3, 4, 5])("seed %i: each call settles once, and nothing is left", async (seed) => {
  const printed = vi.spyOn(console, "error");
  const property = fc.asyncProperty(
    tree,
    fc.array(caller, { minLength: 1, maxLength: 12 }),
    async (shape, callers) => {
      vi.clearAllTimers();
      permits.clear();
      printed.mockClear();
      seedRandom();
      const { build, open } = world();
      const agent = build(shape);
      const calls = [];
      for (const each of callers) setTimeout(() => calls.push(start(agent, each)), each.startMs);
      await vi.advanceTimersByTimeAsync(60_000);

      const stuck = calls.filter(({ endings }) => endings.length === 0);
      if (!/hangs|chaos/.test(JSON.stringify(shape))) expect(stuck).toEqual([]);
      for (const seen of stuck) {
        seen.dueAt = Math.min(seen.dueAt, now());
        seen.controller.abort();
      }
      // Grace periods and background refreshes outlive their callers, for 200 ms at most each.
      await vi.advanceTimersByTimeAsync(3000);

      for (const { endings, dueAt, chunks, lateChunk, controller } of calls) {
        expect(endings).toHaveLength(1);
        const [{ at, error }] = endings;
        expect(at).toBeLessThanOrEqual(dueAt);
        if (error && !(error instanceof AgentError)) expect(error.message).toBe("Down.");
        // One leaf call numbers its chunks, so any other order is a stream that started over.
        expect(chunks).toEqual([...chunks.keys()]);
        expect(lateChunk).toBeFalsy();
        expect(getEventListeners(controller.signal, "abort")).toEqual([]);
      }
      expect([...open].filter(({ call }) => !call.cancelled)).toEqual([]);
      expect(held(agent)).toEqual([]);
      expect(vi.getTimerCount()).toBe(0);
      expect(printed).not.toHaveBeenCalled();
      expect(permits.size).toBe(0);
      await agent.close();
    },
  );
  await fc.assert(property, { seed, numRuns: 50 });
});
