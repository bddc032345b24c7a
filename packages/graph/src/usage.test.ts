import { defineAgent, message, reply, usageOf } from "@shalejs/core";
import { reportUsage } from "@shalejs/core/toolkit";
import { expect, it } from "vitest";
import { failureOf, Work } from "./fixtures/states.ts";
import { graph } from "./index.ts";

const used = (requests) => ({ requests, inputTokens: 10 * requests, outputTokens: requests });
const model = defineAgent("model", (_input, call) => {
  reportUsage(call, "model", used(1));
  return reply("Hello.");
});
const spending = (last) =>
  graph("g", Work)
    .node("agent", model)
    .node(
      "function",
      async (_state, { call }) => void (await model.process(message(""), call.child())),
    )
    .node("subgraph", graph("inner", Work).node("agent", model).entry("agent").build())
    .node("last", last)
    .entry(["agent", "function", "subgraph"])
    .edge(["agent", "function", "subgraph"], "last")
    .build();

it("sums what all kinds of node use, in its report and on its reply", async () => {
  const built = spending(() => {});
  expect((await built.run({})).usage).toEqual(used(3));
  expect(usageOf(await built.process(message({})))).toEqual(used(3));
});

it("keeps that sum on its failure", async () => {
  const built = spending(() => Promise.reject(new Error("No.")));
  expect(usageOf(await failureOf(built.run({})))).toEqual(used(3));
  expect(usageOf(await failureOf(built.process(message({}))))).toEqual(used(3));
});
