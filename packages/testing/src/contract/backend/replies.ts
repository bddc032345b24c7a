import { deepEqual, equal } from "node:assert/strict";
import { type Message, type Middleware, message } from "@shalejs/core";
import { behind, type Checks, down, eventually, heldAnswer } from "./harness.ts";

type Controls = { invalidate(input: Message): Promise<void>; clear(): Promise<void> };

export type CacheLayer = (options: { ttlMs: number }) => Middleware & Controls;
export type IdempotentLayer = (options: { ttlMs: number }) => Middleware;

const LONG = { ttlMs: 600_000 };
const BRIEF = { ttlMs: 20 };
const AWKWARD = ["a\0b", "\ud800", "🪨\r\n", new Date(0), 1n];
const key = { idempotencyKey: "k" };

function counter(): () => number {
  let runs = 0;
  return () => ++runs;
}

function afterForgetting(what: string, forget: (layer: Controls) => Promise<void>) {
  const checks: Checks<CacheLayer> = {
    async [`serves no reply from before another's ${what}`](make, name) {
      const [layer, count] = [make(LONG), counter()];
      const [here, there] = [behind(layer, name, down), behind(make(LONG), name, count)];
      equal(await there(), 1);
      await eventually(here, 1);
      await forget(layer);
      equal(await there(), 2);
    },

    async [`neither shares nor stores a load from before another's ${what}`](make, name) {
      const [layer, held] = [make(LONG), heldAnswer()];
      const here = behind(layer, name, down);
      const answers = [held.answer];
      const there = behind(make(LONG), name, () => (answers.pop() ?? down)());
      const loading = there();
      await held.asked;
      await forget(layer);
      const late = there();
      held.give("outdated");
      deepEqual([await loading, await late], ["outdated", "failed"]);
      deepEqual([await there(), await here()], ["failed", "failed"]);
    },
  };
  return checks;
}

export const cacheChecks: Checks<CacheLayer> = {
  async "shares an exact reply, but not with another user, message or agent"(make, name) {
    const user = { userId: "u1" };
    const other = behind(make(LONG), name, down);
    await behind(make(LONG), name, () => AWKWARD)("hi", user);
    await eventually(() => other("hi", user), AWKWARD);
    equal(await other("hi", { userId: "u2" }), "failed");
    equal(await other("ho", user), "failed");
    equal(await behind(make(LONG), `${name}-other`, down)("hi", user), "failed");
  },

  async "lets a reply grow old"(make, name) {
    const ask = behind(make(BRIEF), name, counter());
    equal(await ask(), 1);
    await eventually(ask, 2);
  },

  ...afterForgetting("invalidate", (layer) => layer.invalidate(message("hi"))),
  ...afterForgetting("clear", (layer) => layer.clear()),
};

export const idempotentChecks: Checks<IdempotentLayer> = {
  async "runs a request once, when its repeats come together"(make, name) {
    const count = counter();
    const asks = [1, 2, 3, 4].map(() => behind(make(LONG), name, () => [count(), AWKWARD]));
    const outcomes = await Promise.all(asks.map((ask) => ask("pay", key)));
    deepEqual(outcomes, Array(4).fill([1, AWKWARD]));
  },

  async "refuses its key with another message, while it runs and afterwards"(make, name) {
    const held = heldAnswer();
    const other = behind(make(LONG), name, down);
    const first = behind(make(LONG), name, held.answer)("pay", key);
    await held.asked;
    equal(await other("pay more", key), "conflict");
    held.give("paid");
    deepEqual([await first, await other("pay more", key)], ["paid", "conflict"]);
  },

  async "keeps users and agents apart"(make, name) {
    const count = counter();
    const pay = (agent: string, userId: string) =>
      behind(make(LONG), agent, count)("pay", { ...key, userId });
    deepEqual([await pay(name, "u1"), await pay(name, "u1"), await pay(name, "u2")], [1, 1, 2]);
    equal(await pay(`${name}-other`, "u1"), 3);
  },

  async "frees the key of a request that failed, and of one whose time is up"(make, name) {
    equal(await behind(make(BRIEF), name, down)("pay", key), "failed");
    const ask = behind(make(BRIEF), name, counter());
    equal(await ask("pay", key), 1);
    await eventually(() => ask("pay", key), 2);
  },
};
