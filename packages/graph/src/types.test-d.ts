import { type Agent, defineAgent, reply } from "@shalejs/core";
import { defineState, field, reducers } from "@shalejs/state";
import { expectTypeOf } from "vitest";
import { z } from "zod";
import { END, graph, type NodeFunction } from "./index.ts";

const Research = defineState({
  topic: z.string(),
  notes: field(z.array(z.string()), { default: [], reducer: reducers.append }),
  score: field(z.number(), { default: 0 }),
});
const length = defineAgent<string, number>("length", (input) => reply(input.content.length));
const find: NodeFunction<typeof Research> = (state) => ({ notes: [state.topic] });

const builder = graph("research", Research)
  .node("find", find)
  .node("inline", async (state, step) => ({
    score: await step.once("n", () => state.notes.length),
  }))
  .node<string>("each", (_state, step) => ({ notes: [step.item] }))
  .node("measure", length, { input: (state) => state.topic, output: (score) => ({ score }) })
  .node("named", length, { input: "topic", output: "score" })
  .route("find", ["each"], (state) => (state.score > 1 ? "each" : END));

// @ts-expect-error a field has its type
builder.node("bad", () => ({ score: "high" }));
// @ts-expect-error the input must suit the agent
builder.node("bad", length, { input: (state) => state.score });
// @ts-expect-error there is no such field
builder.node("bad", length, { output: "scor" });
// @ts-expect-error a route chooses among its targets
builder.route("find", ["each"], () => "other");
// @ts-expect-error a field with no default is required
builder.build().run({});

expectTypeOf((await builder.build().run({ topic: "tides" })).state.score).toEqualTypeOf<number>();
expectTypeOf(builder.build({ input: "topic", output: "score" })).toExtend<Agent<string, number>>();
const mapped = builder.build({
  input: (n: number) => ({ topic: `${n}` }),
  output: (state) => state.score > 1,
});
expectTypeOf(mapped).toExtend<Agent<number, boolean>>();
// @ts-expect-error there is no such field
builder.build({ input: "topik" });
builder.node("sub", builder.build()).node("mapped", mapped, { input: "score" });
