import { type Message, message } from "@shalejs/core";
import { expectTypeOf } from "vitest";
import { z } from "zod";
import {
  boundaries,
  defineState,
  extendState,
  field,
  MessagesState,
  ModelState,
  mergePermissions,
  mergeStates,
  multiAgentState,
  reducers,
  type StateInput,
  type StateOf,
  type StateSchema,
  type StateUpdate,
} from "./index.ts";

const Research = defineState(
  {
    topic: z.string(),
    hint: z.string().optional(),
    words: field(
      z.string().transform((text) => text.length),
      { default: "" },
    ),
    notes: field(z.array(z.string()), { default: [], reducer: reducers.append }),
    cost: field(z.number(), { default: () => 0, reducer: reducers.sum }),
  },
  {
    version: 2,
    migrations: { 1: (old) => ({ ...old, cost: 0 }) },
    computed: { count: (state) => state.notes.length },
    lazy: { summary: { load: async (state) => state.topic } },
  },
);

expectTypeOf<StateOf<typeof Research>>().toEqualTypeOf<{
  readonly topic: string;
  readonly hint?: string;
  readonly words: number;
  readonly notes: string[];
  readonly cost: number;
  readonly count: number;
  readonly summary: Promise<string>;
}>();
expectTypeOf<StateInput<typeof Research>["words"]>().toEqualTypeOf<string | undefined>();
expectTypeOf<keyof StateUpdate<typeof Research>>().toEqualTypeOf<
  "topic" | "hint" | "words" | "notes" | "cost"
>();

const state = Research.create({ topic: "tides" });
// @ts-expect-error: topic has no default
Research.create({});
// @ts-expect-error: notes are strings
Research.update(state, { notes: [1] });
// @ts-expect-error: it is computed
Research.update(state, { count: 1 });
// @ts-expect-error: a state is immutable
state.topic = "waves";
// @ts-expect-error: no such field
Research.boundary("writer", { readable: ["topics"] });

// Every schema is a StateSchema of its state alone.
declare function stateOf<State>(schema: StateSchema<State>): State;
expectTypeOf(stateOf(Research)).toEqualTypeOf<StateOf<typeof Research>>();

// @ts-expect-error: the default does not fit the type
field(z.number(), { default: "0" });
// @ts-expect-error: append is for lists
field(z.number(), { reducer: reducers.append });
// @ts-expect-error: sum is for numbers
field(z.string(), { reducer: reducers.sum });

const settings = z.object({
  size: z.number(),
  font: z.object({ face: z.string(), bold: z.boolean() }),
});
const scored = z.array(z.object({ score: z.number() }));
const Reduced = defineState({
  shallow: field(settings, { reducer: reducers.merge }),
  deep: field(settings, { reducer: reducers.deepMerge }),
  maybe: field(z.array(z.string()).optional(), { reducer: reducers.unique }),
  highest: field(z.date().nullable(), { default: null, reducer: reducers.max }),
  centre: field(z.array(z.number()), { default: [], reducer: reducers.average }),
  both: field(z.number(), { default: 1, reducer: (a, b) => a * b }),
  log: field(z.array(z.string()), {
    default: [],
    reducer: (list, line: string) => [...list, line],
  }),
  best: field(scored, {
    default: [],
    reducer: reducers.chain(
      reducers.append,
      reducers.sort((a, b) => b.score - a.score),
      reducers.limit(3, "first"),
    ),
  }),
  cleared: field(z.array(z.string()), {
    default: [],
    reducer: reducers.branch((_, update) => update.length === 0, reducers.replace, reducers.append),
  }),
  capped: field(z.number(), {
    default: 0,
    reducer: reducers.chain(reducers.sum, (n) => Math.min(n, 9)),
  }),
  lines: field(z.array(z.string()), {
    default: [],
    reducer: reducers.chain((list: string[], line: string) => [...list, line], reducers.limit(5)),
  }),
});
type Change = Required<StateUpdate<typeof Reduced>>;
expectTypeOf<Change["both"]>().toEqualTypeOf<number>();
expectTypeOf<Change["log"]>().toEqualTypeOf<string>();
expectTypeOf<Change["lines"]>().toEqualTypeOf<string>();
expectTypeOf<Change["cleared"]>().toEqualTypeOf<string[]>();
declare const reduced: StateOf<typeof Reduced>;
Reduced.update(reduced, {
  shallow: { size: 1 },
  deep: { font: { bold: true } },
  best: [{ score: 1 }],
});
// @ts-expect-error: merge goes one level deep
Reduced.update(reduced, { shallow: { font: { bold: true } } });

const Outer = defineState({ research: Research, chat: field(MessagesState, { shared: true }) });
const outer = Outer.create({ research: { topic: "tides" } });
expectTypeOf(outer.research.count).toBeNumber();
Outer.update(outer, { research: { notes: ["moon"] }, chat: { messages: [message("hi")] } });
// @ts-expect-error: the nested state needs a topic
Outer.create({});

const Extended = extendState(
  ModelState,
  { topic: z.string() },
  { computed: { n: (s) => s.totalTokens } },
);
const extended = Extended.create({ topic: "", messages: [{ role: "user", content: "hi" }] });
expectTypeOf(extended.n).toBeNumber();
expectTypeOf(extended.messages).toExtend<Message[]>();

const [Text, Count] = [defineState({ a: z.string() }), defineState({ a: z.number() })] as const;
expectTypeOf(mergeStates(Text, Count, { onConflict: "first" }).create({ a: "" }).a).toBeString();
expectTypeOf(mergeStates(Text, Count, { onConflict: "last" }).create({ a: 0 }).a).toBeNumber();

const Team = multiAgentState({ scout: Research, chat: MessagesState }, { goal: z.string() });
const team = Team.create({ goal: "", scout: { topic: "" } });
expectTypeOf(Team.update(team, Team.turn("scout", 1, { cost: 1 })).order).toEqualTypeOf<
  ("scout" | "chat")[]
>();
// @ts-expect-error: no such agent
Team.turn("critic", 1);

const view = boundaries(Research, state).register(
  "a",
  mergePermissions({ readable: ["topic"] }, { writable: ["notes"] }),
);
expectTypeOf(view.state.topic).toBeString();
// @ts-expect-error: notes are a list
view.update({ notes: "moon" });
