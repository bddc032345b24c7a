import { deepEqual, equal } from "node:assert/strict";
import type { Call, Message, Middleware } from "@shalejs/core";
import { behind, type Checks, eventually } from "./harness.ts";

export type LimitLayer = (options: {
  name: string;
  perSecond: number;
  burst: number;
  maxWaitMs: number;
  cost?: (input: Message) => number;
  actualCost?: () => number;
  key?: (input: Message, call: Call) => string | undefined;
}) => Middleware;

/** It earns no token while a check runs. */
const STILL = { perSecond: 0.001, maxWaitMs: 0 };
const ok = () => "ok";

export const limitChecks: Checks<LimitLayer> = {
  async "grants each token once, to calls that come together"(make, name) {
    const asks = [1, 2, 3].map(() => behind(make({ ...STILL, name, burst: 10 }), name, ok));
    const calls = asks.flatMap((ask) => Array.from({ length: 10 }, () => ask()));
    const expected = [...Array(10).fill("ok"), ...Array(20).fill("rate_limited")];
    deepEqual((await Promise.all(calls)).sort(), expected);
  },

  async "keeps keys and names apart"(make, name) {
    const key = (_input: Message, call: Call) => call.userId;
    const named = (own: string) => behind(make({ ...STILL, name: own, burst: 1, key }), name, ok);
    const [a, b, other] = [named(name), named(name), named(`${name}-other`)];
    equal(await a("hi", { userId: "u1" }), "ok");
    equal(await b("hi", { userId: "u1" }), "rate_limited");
    equal(await b("hi", { userId: "u2" }), "ok");
    equal(await other("hi", { userId: "u1" }), "ok");
  },

  async "takes a call's cost, nothing for a refusal, and gives back what was not used"(make, name) {
    const weighted = {
      ...STILL,
      name,
      burst: 100,
      cost: ({ content }: Message) => Number(content),
    };
    const refunded = behind(make({ ...weighted, actualCost: () => 30 }), name, ok);
    const other = behind(make(weighted), name, ok);
    equal(await refunded(80), "ok");
    equal(await other(71), "rate_limited");
    await eventually(() => other(70), "ok");
    equal(await refunded(1), "rate_limited");
  },

  async "earns tokens as time passes"(make, name) {
    const ask = behind(make({ name, perSecond: 50, burst: 1, maxWaitMs: 0 }), name, ok);
    equal(await ask(), "ok");
    await eventually(ask, "ok");
  },
};
