import { expect, test } from "vitest";
import { z } from "zod";
import { compareSchemas, defineState, extendState, field, ModelState, reducers } from "../index.ts";

const Paper = defineState(
  {
    topic: field(z.string().min(1), { description: "What to study", metadata: { owner: "ops" } }),
    notes: field(z.array(z.string()), { default: [], reducer: reducers.append, shared: true }),
    due: field(z.date().optional(), { writers: ["editor"] }),
    token: field(z.string(), { default: "s3cret", encrypted: true }),
  },
  { computed: { count: (state) => state.notes.length } },
);

test("JSON Schema describes a state as it is serialised, or what create takes", () => {
  expect(Paper.toJsonSchema()).toMatchObject({
    required: ["topic", "notes", "token"],
    properties: {
      topic: {
        type: "string",
        minLength: 1,
        description: "What to study",
        "x-metadata": { owner: "ops" },
      },
      due: { type: "string", format: "date-time" },
    },
  });
  const input = Paper.toJsonSchema("input");
  expect(input).toMatchObject({ required: ["topic"], properties: { notes: { default: [] } } });
  expect(JSON.stringify(input)).not.toContain("s3cret");
});

test("a serialised state fits its JSON Schema", () => {
  const state = ModelState.create({ messages: [{ role: "user", content: "hi" }] });
  const { json } = JSON.parse(ModelState.serialize(state));
  const type = z.fromJSONSchema(ModelState.toJsonSchema());
  expect([json, { ...json, tools: [1] }].map((data) => type.safeParse(data).success)).toEqual([
    true,
    false,
  ]);
});

test("a table shows the fields", () => {
  expect(Paper.toTable().split("\n")).toEqual([
    "| Field | Type              | Default     | Reducer | Notes             | Description   |",
    "| ----- | ----------------- | ----------- | ------- | ----------------- | ------------- |",
    "| topic | string            | (required)  |         |                   | What to study |",
    "| notes | string[]          | []          | append  | shared            |               |",
    "| due   | Date \\| undefined |             |         | written by editor |               |",
    "| token | string            | (encrypted) |         | encrypted         |               |",
    "| count |                   |             |         | computed          |               |",
  ]);
});

test("a table of values keeps text harmless and short, and hides secrets", () => {
  const table = Paper.toTable(
    Paper.create({ topic: "a|b\n\u001b[2J\u202e", notes: ["x".repeat(1e5)] }),
  );
  expect(table).toContain("'a\\|b\\n\\x1B[2J '");
  expect(table).not.toContain("s3cret");
  expect(table.length).toBeLessThan(500);
});

test("a TypeScript type shows what a state holds", () => {
  const Tree = z.object({
    get children() {
      return z.array(Tree);
    },
  });
  const Wide = extendState(Paper, {
    "first name": z.array(z.enum(["a", "b"]).nullable()),
    size: z.string().transform(Number).pipe(z.number()),
    pair: z.tuple([z.bigint(), z.instanceof(Uint8Array)], z.boolean()),
    index: z.map(z.string(), z.set(z.literal(1))),
    tree: Tree,
    inner: defineState({ by: z.record(z.string(), z.unknown()).optional() }),
  });
  expect(Wide.toTypeScript("Wide")).toBe(`export interface Wide {
  /** What to study */
  readonly topic: string;
  readonly notes: string[];
  readonly due?: Date;
  readonly token: string;
  readonly "first name": ("a" | "b" | null)[];
  readonly size: number;
  readonly pair: [bigint, Uint8Array, ...boolean[]];
  readonly index: Map<string, Set<1>>;
  readonly tree: { children: { children: unknown }[] };
  readonly inner: { by?: Record<string, unknown> };
  readonly count: unknown;
}`);
});

test("a comparison says what changed, and whether old data needs a migration", () => {
  expect(compareSchemas(Paper, Paper)).toEqual({
    added: [],
    removed: [],
    changed: {},
    needsMigration: false,
  });
  const Mild = extendState(Paper, {
    lang: z.string().default("en"),
    notes: field(z.array(z.string()), { default: [], shared: true }),
  });
  expect(compareSchemas(Paper, Mild)).toEqual({
    added: ["lang"],
    removed: [],
    changed: { notes: ["reducer"] },
    needsMigration: false,
  });
  expect(compareSchemas(Mild, Paper)).toMatchObject({ removed: ["lang"], needsMigration: true });
  for (const shape of [{ lang: z.string() }, { topic: z.string().min(2) }, { due: z.date() }]) {
    expect(compareSchemas(Paper, extendState(Paper, shape)).needsMigration).toBe(true);
  }
});

test("a default that is made anew each time is no difference", () => {
  let next = 0;
  const id = z.bigint().default(() => BigInt(next++));
  const Ids = defineState({ id, items: z.array(z.object({ id })) });
  expect(compareSchemas(Ids, Ids).changed).toEqual({});
});
