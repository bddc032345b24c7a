import { deepEqual, equal, ok } from "node:assert/strict";
import {
  type Agent,
  AgentError,
  defineAgent,
  message,
  reply,
  stream,
  toAgentError,
} from "@shalejs/core";
import { type ScriptedAgent, scriptedAgent } from "../scripted-agent.ts";
import { bothWays, type ContractCase, failureOf, readInto } from "./case.ts";

/** Puts whatever is under test in front of `leaf`, runs `check` on it, and clears up. */
export type Harness = (leaf: Agent, check: (front: Agent) => Promise<void>) => Promise<void>;

/** Runs a check against a new scripted agent behind the thing under test. */
export function scripted(
  harness: Harness,
  check: (front: Agent, leaf: ScriptedAgent) => Promise<void>,
): Promise<void> {
  const leaf = scriptedAgent();
  return harness(leaf, (front) => check(front, leaf));
}

/** What must hold for anything that stands between a caller and an agent. */
export function agentCases(harness: Harness): ContractCase[] {
  return [
    ...bothWays("passes the message in and the reply out", (invoke) =>
      scripted(harness, async (front, leaf) => {
        const input = message({ text: "héllo 世界 🙂" }, { metadata: { topic: "tides", page: 2 } });
        const output = reply(["done", 1], { metadata: { source: { name: "atlas" } } });
        const pending = invoke(front, input);
        const received = await leaf.next();
        received.reply(output);
        deepEqual(received.input, input);
        deepEqual(await pending, output);
        ok(
          Object.isFrozen(received.input) && Object.isFrozen(await pending),
          "Messages are frozen.",
        );
      }),
    ),

    ...bothWays("hands on the session, the user, the key and the model settings", (invoke) =>
      scripted(harness, async (front, leaf) => {
        const options = {
          sessionId: "séance 1",
          userId: "u1",
          idempotencyKey: "key-1",
          modelSettings: { temperature: 0.5 },
        };
        const pending = invoke(front, message("hi"), options);
        const received = await leaf.next();
        received.reply("done");
        await pending;
        const { sessionId, userId, idempotencyKey, modelSettings } = received.call;
        deepEqual({ sessionId, userId, idempotencyKey, modelSettings }, options);
      }),
    ),

    ...bothWays("keeps concurrent callers apart", (invoke) => {
      const echo = defineAgent("echo", async (input, call) => reply([input.content, call.userId]));
      return harness(echo, async (front) => {
        const users = Array.from({ length: 10 }, (_, index) => `user-${index}`);
        const replies = users.map((userId) => invoke(front, message("same"), { userId }));
        deepEqual(
          (await Promise.all(replies)).map((output) => output.content),
          users.map((userId) => ["same", userId]),
        );
      });
    }),

    ...bothWays("never starts the agent for a call that is already over", (invoke) =>
      scripted(harness, async (front, leaf) => {
        const aborted = invoke(front, message("hi"), { signal: AbortSignal.abort() });
        const expired = invoke(front, message("hi"), { timeoutMs: 0 });
        equal(toAgentError(await failureOf(aborted)).code, "cancelled");
        equal(toAgentError(await failureOf(expired)).code, "timeout");
        await answersNextCall(front, leaf);
        equal(leaf.calls.length, 1);
      }),
    ),

    ...bothWays("rejects at once on cancel, and cancels the agent", (invoke) =>
      scripted(harness, async (front, leaf) => {
        const controller = new AbortController();
        const pending = invoke(front, message("hi"), { signal: controller.signal });
        const received = await leaf.next();
        const { signal } = received.call;
        controller.abort();
        equal(toAgentError(await failureOf(pending)).code, "cancelled");
        await received.cancelled();
        ok(signal.aborted, "The agent's signal fires.");
        received.reply("too late");
        await answersNextCall(front, leaf);
      }),
    ),

    ...bothWays("fails at the deadline, and cancels the agent", (invoke) =>
      scripted(harness, async (front, leaf) => {
        // On a busy machine a short deadline can pass before the agent is reached.
        for (let timeoutMs = 50; leaf.calls.length === 0; timeoutMs *= 2) {
          const error = await failureOf(invoke(front, message("hi"), { timeoutMs }));
          equal(toAgentError(error).code, "timeout");
        }
        await Promise.all(leaf.calls.map((received) => received.cancelled()));
      }),
    ),

    {
      name: "streams chunks in order, and keeps the whole reply",
      run: () =>
        scripted(harness, async (front, leaf) => {
          const chunks = stream(front, message("hi"));
          const contents = readInto([], chunks);
          const received = await leaf.next();
          ok(received.call.streaming, "The agent knows that someone listens.");
          for (const chunk of ["a", "", { n: 3 }]) await received.emit(chunk);
          received.reply("whole");
          deepEqual(await contents, ["a", "", { n: 3 }]);
          equal((await chunks.reply()).content, "whole");
        }),
    },

    {
      name: "streams the reply of an agent that emits nothing",
      run: () =>
        scripted(harness, async (front, leaf) => {
          const contents = readInto([], stream(front, message("hi")));
          (await leaf.next()).reply("whole");
          deepEqual(await contents, ["whole"]);
        }),
    },

    {
      name: "reports progress, apart from the chunks",
      run: () =>
        scripted(harness, async (front, leaf) => {
          const events: unknown[] = [];
          const pending = front.process(message("hi"), {
            onProgress: (event) => events.push(event),
          });
          const received = await leaf.next();
          received.call.progress({ type: "step", message: "halfway" });
          received.reply("done");
          await pending;
          deepEqual(events, [{ type: "step", message: "halfway" }]);
          equal(received.call.streaming, false);
        }),
    },
  ];
}

/** What must hold wherever a chunk reaches the reader while the agent is still at work. */
export function liveStreamCases(harness: Harness): ContractCase[] {
  return [
    {
      name: "never starts over after a chunk was delivered",
      run: () =>
        scripted(harness, async (front, leaf) => {
          const contents: unknown[] = [];
          const reading = readInto(contents, stream(front, message("hi")));
          const received = await leaf.next();
          await received.emit("a");
          await received.emit("b");
          received.fail(new AgentError("unavailable", "The stream broke."));
          equal(toAgentError(await failureOf(reading)).code, "unavailable");
          deepEqual(contents, ["a", "b"]);
          equal(leaf.calls.length, 1);
        }),
    },

    {
      name: "cancels the agent when the reader leaves",
      run: () =>
        scripted(harness, async (front, leaf) => {
          const reader = stream(front, message("hi"))[Symbol.asyncIterator]();
          const first = reader.next();
          const received = await leaf.next();
          await received.emit("a");
          await first;
          await reader.return?.();
          await received.cancelled();
          ok(await failureOf(received.emit("b")), "emit rejects once the call is cancelled.");
          await answersNextCall(front, leaf);
        }),
    },
  ];
}

/** Shows that nothing is left stuck, and that no earlier reply is handed to a later caller. */
export async function answersNextCall(front: Agent, leaf: ScriptedAgent): Promise<void> {
  const pending = front.process(message("hi"));
  (await leaf.next()).reply("fresh");
  equal((await pending).content, "fresh");
}
