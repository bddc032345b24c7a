import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { problemsIn } from "../../fixtures/gateway-file.ts";
import { schemaForEditors } from "./for-editors.ts";

const shipped = createRequire(import.meta.url)("@shalejs/cli/gateway.schema.json");
const editorAccepts = new Ajv({ allowUnionTypes: true, strictNumbers: false }).compile(shipped);
const sample = readFileSync(new URL("../../fixtures/every-field.yaml", import.meta.url), "utf8");

test("the shipped schema is what `shale gateway --schema` prints", () => {
  expect(shipped).toEqual(schemaForEditors());
});

test("an editor and the gateway both accept a file with every layer, and with variables", () => {
  expect(problemsIn(sample)).toEqual([]);
  expect(editorAccepts(parse(sample))).toBe(true);
});

test.each([
  ["version: 1", "version: 2"],
  ["maxHops: 8", "maxHops: many"],
  ["maxHops: 8", "hops: 8"],
  ["sharedBy: user", "sharedBy: team"],
  ["- idempotent", "- idempotency"],
  ["budget: false", "budget: true"],
  ["ms: 30000", "ms: 0"],
  ["- remote: http", "- url: http"],
])("both refuse it when %s becomes %s", (good, bad) => {
  const text = sample.replace(good, bad);
  expect(problemsIn(text)).not.toEqual([]);
  expect(editorAccepts(parse(text))).toBe(false);
});
