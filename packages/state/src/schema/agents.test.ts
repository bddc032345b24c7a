import { defineAgent, message, reply } from "@shalejs/core";
import { expect, test } from "vitest";
import { z } from "zod";
import { failure } from "../fixtures/failure.ts";
import { defineState, field, reducers } from "../index.ts";

const Paper = defineState({
  topic: field(
    z.string().transform((text) => `#${text}`),
    { writers: [] },
  ),
  grade: field(z.number().default(5), { readers: ["judge"], writers: ["judge"] }),
  notes: field(z.array(z.string()).max(2), { default: [], reducer: reducers.append }),
  style: field(
    z
      .object({
        size: z.number().default(1),
        font: z.object({ face: z.string(), bold: z.boolean() }),
      })
      .optional(),
    { reducer: reducers.deepMerge },
  ),
});
const state = Paper.create({ topic: "tides" });

test("an agent gets what its schema names, and its reply is reduced into the state", async () => {
  const scout = defineAgent("scout", (input) => reply({ notes: [input.content.topic] }), {
    inputSchema: z.object({ topic: z.string(), grade: z.number().optional() }),
  });
  expect(Paper.pick(state, scout)).toEqual({ topic: "#tides" });
  const output = await scout.process(message(Paper.pick(state, scout)));
  expect(Paper.mergeOutput(state, scout, output).notes).toEqual(["#tides"]);
});

test("by name, it gets the fields it may read, and changes only those it may write", () => {
  expect(Object.keys(Paper.pick(state, "scout"))).toEqual(["topic", "notes"]);
  expect(Paper.mergeOutput(state, "judge", { grade: 1 }).grade).toBe(1);
  expect(failure(() => Paper.mergeOutput(state, "scout", { grade: 1 }))).toBe(
    'forbidden: "scout" may not write state field "grade".',
  );
  expect(failure(() => Paper.mergeOutput(state, "scout", "text"))).toMatch(
    /output of "scout" must be/,
  );
});

test("derived schemas check a value and leave it fit for create and update", () => {
  expect(Paper.create(Paper.inputSchema().parse({ topic: "tides" }))).toEqual(state);
  expect(Paper.inputSchema().safeParse({}).success).toBe(false);
  expect(Paper.outputSchema().parse(state)).toEqual(state);
  expect(Paper.inputSchema("scout").parse(Paper.pick(state, "scout"))).toEqual({
    topic: "#tides",
    notes: [],
  });

  const update = { style: { font: { bold: true } } };
  expect(Paper.outputSchema("judge").parse(update)).toStrictEqual(update);
  expect(Paper.outputSchema("scout").safeParse({ grade: 1 }).success).toBe(false);
  expect(Object.keys(z.toJSONSchema(Paper.outputSchema("scout")).properties)).toEqual([
    "notes",
    "style",
  ]);
});
