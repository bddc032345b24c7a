import { setImmediate as turn } from "node:timers/promises";
import { defineMiddleware } from "@shalejs/core";
import { hedge, retry } from "@shalejs/middleware";
import { defineState, field } from "@shalejs/state";
import { memoryStore } from "@shalejs/store";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { failureOf, gate, Work, withNodes } from "../fixtures/states.ts";
import { graph } from "../index.ts";

const around = (node, options, schema = Work) =>
  graph("g", schema).node("n", node, options).entry("n");

describe.each([false, true])("with a store: %s", (durable) => {
  const run = async (inner, ...use) => {
    const built = around(inner.build(), { use }).build({
      store: durable ? memoryStore() : undefined,
    });
    const result = await built.run({});
    if (durable) expect(await built.runs.read(result.runId)).toEqual(result);
    return result.state;
  };

  it("repeats no finished node or effect when it is retried", async () => {
    let [effects, tries] = [0, 0];
    const inner = withNodes(graph("inner", Work), "first")
      .node("flaky", async (_state, { once }) => {
        const total = await once("e", () => ++effects);
        if (++tries < 3) throw new Error("Not yet.");
        return { total };
      })
      .entry("first")
      .edge("first", "flaky");
    expect(await run(inner, retry({ initialDelayMs: 0 }))).toMatchObject({
      total: 1,
      log: ["first"],
    });
  });

  it("joins the effect of an attempt that ran out of time", async () => {
    const [finished, controller] = [gate(), new AbortController()];
    let effects = 0;
    const effect = () => {
      const count = ++effects;
      controller.abort();
      return finished.opened.then(() => count);
    };
    const givesUpOnce = defineMiddleware("twice", (next) => async (input, call) => {
      await failureOf(next.process(input, call.with({ signal: controller.signal })));
      turn().then(finished.open);
      return next.process(input, call);
    });
    const inner = around(async (_state, { once }) => ({ total: await once("e", effect) }));
    expect([(await run(inner, givesUpOnce)).total, effects]).toEqual([1, 1]);
  });

  it("does an effect once when it is hedged", async () => {
    const hedged = gate();
    let [effects, attempts] = [0, 0];
    const counted = defineMiddleware("count", (next) => (input, call) => {
      if (++attempts === 2) turn().then(hedged.open);
      return next.process(input, call);
    });
    const effect = () => ++effects && hedged.opened.then(() => 1);
    const inner = around(async (_state, { once }) => ({ total: await once("e", effect) }));
    expect([(await run(inner, hedge({ afterMs: 1 }), counted)).total, effects]).toEqual([1, 1]);
  });
});

it("shares a field that has a transform, without applying that twice", async () => {
  const Sized = defineState({
    size: field(
      z.string().transform((text) => text.length),
      { shared: true },
    ),
  });
  const inner = around(({ size }) => ({ size: "x".repeat(size + 1) }), {}, Sized).build();
  expect((await around(inner, {}, Sized).build().run({ size: "abc" })).state.size).toBe(4);
});

it("refuses to put a subgraph's whole value through its parent's reducer", async () => {
  const Plain = defineState({ log: field(z.array(z.string()), { shared: true }) });
  const inner = around(({ log }) => ({ log: [...log, "b"] }), {}, Plain).build();
  await expect(
    around(inner)
      .build()
      .run({ log: ["a"] }),
  ).rejects.toThrow(/"log".*same reducer/);
});

it("does not undo its parent's migration of a field that it left alone", async () => {
  const store = memoryStore();
  const shape = { price: field(z.number(), { shared: true }) };
  const inner = around(
    (_state, { pause }) => pause().then(() => {}),
    {},
    defineState(shape),
  ).build();
  const Cents = defineState(shape, {
    version: 2,
    migrations: { 1: ({ price }) => ({ price: price * 100 }) },
  });
  const { runId } = await around(inner, {}, defineState(shape)).build({ store }).run({ price: 3 });
  const { state } = await around(inner, {}, Cents).build({ store }).resume(runId, { answer: true });
  expect(state.price).toBe(300);
});

it("says that the outermost graph needs the store", async () => {
  const inner = around((_state, { pause }) => pause()).build({ store: memoryStore() });
  await expect(around(inner).build().run({})).rejects.toThrow("outermost graph");
});
