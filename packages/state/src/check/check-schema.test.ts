import { expect, test } from "vitest";
import { z } from "zod";
import { checkSchema, defineState, field, reducers, standardFields } from "../index.ts";

test("the standard fields, and a sound schema of many types, pass", () => {
  const Tree = z.object({
    get children() {
      return z.array(Tree);
    },
  });
  const Sound = defineState({
    ...standardFields,
    email: field(z.email(), { encrypted: true }),
    ratio: z.number().gt(100).lt(101),
    code: z.string().length(12),
    index: z.map(z.bigint(), z.set(z.date()).min(1)),
    pair: z.tuple([z.instanceof(Uint8Array), z.enum(["a", "b"]).nullable()]),
    size: z.string().transform((text) => text.length),
    tree: Tree,
    centre: field(z.array(z.number()).length(3), { reducer: reducers.average }),
  });
  expect(checkSchema(Sound, { runs: 20 })).toEqual([]);
});

let calls = 0;

test.each([
  ["default", field(z.number(), { default: () => "1" }), "is not valid"],
  ["type", z.string().transform((text) => new RegExp(text)), "an instance of RegExp"],
  ["reducer", field(z.number().max(10), { default: 0, reducer: reducers.sum }), "Too big"],
  [
    "reducer",
    field(z.array(z.number()), { reducer: (_, update) => update.reverse() }),
    "read only",
  ],
  ["reducer", field(z.number(), { reducer: () => calls++ }), "two different results"],
  [
    "serialization",
    z.union([z.object({ a: z.string() }), z.number().transform((n) => ({ a: "", n }))]),
    "not the one",
  ],
  ["samples", z.string().regex(/^INV-\d+$/), "could be generated"],
])("a fault in the %s is found: %#", (check, faulty, problem) => {
  const Nested = defineState({ sound: z.string(), inner: defineState({ faulty }) });
  expect(checkSchema(Nested)).toMatchObject([
    { field: "inner.faulty", check, message: expect.stringContaining(problem) },
  ]);
});

test("samples stand in for what cannot be generated", () => {
  const ids = field(z.array(z.string().regex(/^INV-\d+$/)).min(1), {
    reducer: (list, id) => [...list, id],
  });
  const check = (update) =>
    checkSchema(defineState({ ids }), {
      samples: { ids: [["INV-1"]] },
      updates: { ids: [update] },
    });
  expect(check("INV-2")).toEqual([]);
  expect(check("2")).toMatchObject([{ check: "reducer", values: [["INV-1"], "2"] }]);
});
