import { type Agent, type Call, defineAgent, type Message, reply } from "@shalejs/core";
import { expectTypeOf } from "vitest";
import {
  balance,
  conditional,
  fallback,
  loop,
  parallel,
  race,
  router,
  type Settled,
  sequential,
} from "./index.ts";

declare const shout: Agent<string, string>;
declare const count: Agent<string, number>;
declare const isEven: Agent<number, boolean>;
declare const either: Agent<string, string | number>;
declare const untyped: Agent;
declare const many: Agent<string, string>[];
declare const byName: Record<string, Agent<string, number>>;
declare const needsId: Agent<{ id: number }, string>;
declare const needsText: Agent<{ text: string }, string>;

class Plain {
  name = "plain";
  async process(input: Message<number>, _call: Call) {
    return reply([input.content]);
  }
}

class Constant {
  name = "constant";
  async process() {
    return reply("same");
  }
}

// sequential
expectTypeOf(sequential([shout, count, isEven])).toEqualTypeOf<Agent<string, boolean>>();
expectTypeOf(sequential([count, new Plain()])).toEqualTypeOf<Agent<string, number[]>>();
expectTypeOf(sequential([new Constant(), count])).toEqualTypeOf<Agent<unknown, number>>();
expectTypeOf(sequential([shout, untyped, isEven])).toEqualTypeOf<Agent<string, boolean>>();
expectTypeOf(sequential(many)).toEqualTypeOf<Agent<string, string>>();
expectTypeOf(sequential([shout, ...many, count])).toEqualTypeOf<Agent<string, number>>();
sequential([count, defineAgent("inline", (input) => reply(input.content))]);
// @ts-expect-error: a number is not a string
sequential([shout, count, shout]);
// @ts-expect-error: it may be a number
sequential([either, shout]);
// @ts-expect-error: a class is checked too
sequential([shout, new Plain()]);
// @ts-expect-error: not an agent
sequential([shout, () => "text"]);

export function twice<T>(step: Agent<T, T>): Agent<T, T> {
  return sequential([step, step]);
}

// parallel
expectTypeOf(parallel([shout, count])).toEqualTypeOf<Agent<string, [string, number]>>();
expectTypeOf(parallel({ shout, untyped })).toEqualTypeOf<
  Agent<string, { shout: string; untyped: unknown }>
>();
expectTypeOf(parallel(many)).toEqualTypeOf<Agent<string, string[]>>();
expectTypeOf(parallel(byName)).toEqualTypeOf<Agent<string, Record<string, number>>>();
expectTypeOf(parallel([shout, count], { settle: true })).toEqualTypeOf<
  Agent<string, [Settled<string>, Settled<number>]>
>();
expectTypeOf(parallel([needsId, needsText])).toEqualTypeOf<
  Agent<{ id: number } & { text: string }, [string, string]>
>();

// fallback, race and balance
expectTypeOf(fallback([shout, count])).toEqualTypeOf<Agent<string, string | number>>();
expectTypeOf(race([shout, new Constant()])).toEqualTypeOf<Agent<string, string>>();
expectTypeOf(balance(many)).toEqualTypeOf<Agent<string, string>>();

// router
const routed = router({ shout, count }, (input) => input.content.trim());
expectTypeOf(routed).toEqualTypeOf<Agent<string, string | number>>();
const indexed = router([shout], async (input) => input.content.length, { otherwise: count });
expectTypeOf(indexed).toEqualTypeOf<Agent<string, string | number>>();
const narrowed = router({ untyped }, (input: Message<string>) => input.content);
expectTypeOf(narrowed).toEqualTypeOf<Agent<string, unknown>>();
// @ts-expect-error: a list is routed by index
router([shout], () => "shout");
// @ts-expect-error: the routes take strings
router({ shout }, (input: Message<number>) => String(input.content));

// conditional
const isAnything = (_input: Message) => true;
const isLong = (input: Message<string>) => input.content.length > 9;
const tested = conditional([
  [(input) => input.content.startsWith("!"), shout],
  [async (input) => input.content.length > 9, count],
]);
expectTypeOf(tested).toEqualTypeOf<Agent<string, string | number>>();
const named = conditional([[isAnything, shout]], { otherwise: count });
expectTypeOf(named).toEqualTypeOf<Agent<string, string | number>>();
expectTypeOf(conditional([[isLong, untyped]])).toEqualTypeOf<Agent<string, unknown>>();
const listed = conditional(many.map((agent) => [isLong, agent] as const));
expectTypeOf(listed).toEqualTypeOf<Agent<string, string>>();
// @ts-expect-error: the agent takes numbers
conditional([[isLong, isEven]]);

// loop
const looped = loop(shout, { until: (output) => output.content.endsWith("!") });
expectTypeOf(looped).toEqualTypeOf<Agent<string, string>>();
loop(untyped, { until: isLong });
// @ts-expect-error: it cannot take its own reply
loop(count, { until: () => true });

// Nested
declare const report: Agent<{ loud: string; size: number }, Date>;
const nested = sequential([
  fallback([shout, looped]),
  parallel({ loud: shout, size: count }),
  report,
]);
expectTypeOf(nested).toEqualTypeOf<Agent<string, Date>>();
sequential([router({ shout }, () => "shout"), conditional([[isLong, count]]), isEven]);
// @ts-expect-error: size is missing
sequential([parallel({ loud: shout }), report]);
