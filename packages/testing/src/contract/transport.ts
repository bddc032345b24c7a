import { deepEqual, equal, ok } from "node:assert/strict";
import { setTimeout as delay } from "node:timers/promises";
import {
  type Agent,
  AgentError,
  type Awaitable,
  defineAgent,
  type Message,
  message,
  reply,
  stream,
  toAgentError,
  toCall,
} from "@shalejs/core";
import { agentCases, type Harness, liveStreamCases, scripted } from "./agent-cases.ts";
import { bothWays, type ContractCase, failureOf } from "./case.ts";

/** An agent as its callers reach it, and how to take down what was set up for that. */
export interface Connected {
  readonly agent: Agent;
  close?(): Awaitable<void>;
}

/**
 * The checks that make a remote agent stand in for a local one. `connect` serves the agent it is
 * given, and returns a client for it.
 *
 * @example
 * for (const { name, run } of transportContract(serveAndConnect)) it(name, run);
 */
export function transportContract(connect: (agent: Agent) => Awaitable<Connected>): ContractCase[] {
  const harness: Harness = async (leaf, check) => {
    const connected = await connect(leaf);
    try {
      await check(connected.agent);
    } finally {
      await connected.close?.();
    }
  };
  return [
    ...agentCases(harness),
    ...liveStreamCases(harness),
    ...valueCases(harness),
    ...errorCases(harness),
    ...callCases(harness),
    backpressure(harness),
  ];
}

const VALUES: unknown[] = [
  ...[
    "",
    "123",
    "true",
    '{"a": 1}',
    '"quoted"',
    "one\r\ntwo\n\ndata: three",
    "\0",
    "\ud800",
    "\ufeffBOM",
  ],
  ...[0, -0, 1.5, false, null, undefined, [], {}],
  {
    at: new Date(1),
    big: 2n ** 70n,
    raw: Uint8Array.of(0, 255),
    by: new Map([[1, new Set(["a"])]]),
  },
  JSON.parse('{"__proto__": {"polluted": true}}'),
  [message("earlier")],
  "é".repeat(500_000),
];

function valueCases(harness: Harness): ContractCase[] {
  const mirror = defineAgent("mirror", async (input, call) => {
    await call.emit(input);
    return reply(input.content, { metadata: input.metadata });
  });
  return [
    {
      name: "carries each kind of value exactly, in content, metadata and chunks",
      run: () =>
        harness(mirror, async (front) => {
          for (const value of VALUES) {
            const input = message(value, { metadata: value === undefined ? {} : { value } });
            const chunks: Message[] = [];
            const streamed = await front.process(input, { onChunk: (c) => void chunks.push(c) });
            deepEqual(chunks, [input]);
            for (const { content, metadata } of [streamed, await front.process(input)]) {
              deepEqual([content, metadata], [value, input.metadata]);
            }
          }
        }),
    },
  ];
}

function errorCases(harness: Harness): ContractCase[] {
  const http = (status: number, headers = {}) =>
    Object.assign(new Error("No."), { status, headers });
  const network = new TypeError("fetch failed", { cause: { code: "ECONNRESET" } });
  const failures: [unknown, code: string, retryable: boolean, retryAfterMs?: number][] = [
    [http(429, { "retry-after": "2" }), "rate_limited", true, 2000],
    [http(400), "invalid_input", false],
    [network, "unavailable", true],
    [new TypeError("x is not a function"), "failed", false],
    ["a bare string", "failed", true],
    [new AgentError("timeout", "A tool was slow."), "timeout", true],
    [new AgentError("cancelled", "The agent stopped."), "cancelled", false],
    [new AgentError("circuit_open", "Open.", { retryAfterMs: 1.5 }), "circuit_open", false, 1.5],
    [new AgentError("conflict", "Try again.", { retryable: true }), "conflict", true],
  ];

  return [
    ...bothWays("keeps an error's code, retryability and wait hint", (invoke) =>
      scripted(harness, async (front, leaf) => {
        for (const [thrown, code, retryable, retryAfterMs] of failures) {
          const pending = invoke(front, message("hi"));
          (await leaf.next()).fail(thrown);
          const error = toAgentError(await failureOf(pending));
          deepEqual(
            [error.code, error.retryable, error.retryAfterMs],
            [code, retryable, retryAfterMs],
          );
        }
      }),
    ),

    ...bothWays("keeps a coded error's message and details", (invoke) =>
      scripted(harness, async (front, leaf) => {
        const details = { field: "size", limit: 3, since: new Date(0) };
        const pending = invoke(front, message("hi"));
        (await leaf.next()).fail(
          new AgentError("too_large", "Trop grand: «4».\nRetry.", { details }),
        );
        const error = toAgentError(await failureOf(pending));
        deepEqual([error.message, error.details], ["Trop grand: «4».\nRetry.", details]);
      }),
    ),

    {
      name: "says when the far side has given up retrying, and only then",
      run: () =>
        scripted(harness, async (front, leaf) => {
          for (const gaveUp of [true, false]) {
            const call = toCall();
            const failure = failureOf(front.process(message("hi"), call));
            const received = await leaf.next();
            const error = new AgentError("unavailable", "Down.");
            if (gaveUp) received.call.giveUp(error);
            received.fail(error);
            equal(call.gaveUpOn(await failure), gaveUp);
          }
        }),
    },
  ];
}

function callCases(harness: Harness): ContractCase[] {
  const inspector = defineAgent("inspector", (_input, call) => {
    const { idempotencyKey, idempotencyKeySupplied, attempt, trace } = call;
    const seen = { idempotencyKey, idempotencyKeySupplied, attempt, trace };
    return reply({ seen, remainingMs: String(call.remainingMs()) });
  });
  const inspect = async (pending: Promise<Message>) =>
    (await pending).content as { seen: unknown; remainingMs: string };

  return [
    ...bothWays("tells the agent the time it has left", (invoke) =>
      harness(inspector, async (front) => {
        for (const timeoutMs of [600_000, 2 ** 40]) {
          const { remainingMs } = await inspect(invoke(front, message("hi"), { timeoutMs }));
          const used = timeoutMs - Number(remainingMs);
          ok(used >= -1 && used < 60_000, `${remainingMs} ms are left of ${timeoutMs}.`);
        }
        equal((await inspect(invoke(front, message("hi")))).remainingMs, "Infinity");
      }),
    ),

    {
      name: "hands on a made-up key, the attempt and the trace",
      run: () =>
        harness(inspector, async (front) => {
          const traceparent = "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01";
          const trace = { traceparent, tracestate: "vendor=1" };
          const call = toCall().with({ attempt: 2, trace });
          const { seen } = await inspect(front.process(message("hi"), call));
          const { idempotencyKey } = call;
          deepEqual(seen, { idempotencyKey, idempotencyKeySupplied: false, attempt: 2, trace });
        }),
    },
  ];
}

function backpressure(harness: Harness): ContractCase {
  const chunk = "x".repeat(256 * 1024);
  const total = 200;
  return {
    name: "pauses the agent for a slow reader, while other calls go on",
    run() {
      let emitted = 0;
      const producer = defineAgent("producer", async (input, call) => {
        while (input.content === "flood" && emitted < total) await call.emit([emitted++, chunk]);
        return reply("done");
      });
      return harness(producer, async (front) => {
        const reader = stream(front, message("flood"))[Symbol.asyncIterator]();
        await reader.next();
        for (let before = -1; emitted !== before; await delay(100)) before = emitted;
        ok(emitted < total, "The agent emitted 50 MiB that no one read.");
        equal((await front.process(message("other"))).content, "done");
        for (let index = 1; index < total; index++) {
          equal((await reader.next()).value.content[0], index);
        }
        ok((await reader.next()).done);
      });
    },
  };
}
