import { expect, expectTypeOf, it } from "vitest";
import { z } from "zod";
import { RUN, recorderFor, recordingTo, standIn } from "../fixtures/stand-in.ts";
import { createRecorder, createSchemaRegistry } from "../index.ts";

const ask = z.object({ model: z.string(), at: z.date().optional() });
const answer = { type: "object", required: ["text"], properties: { text: { type: "string" } } };

it("folds parameter schemas, result schemas and whole types into one list", () => {
  const schemas = createSchemaRegistry({
    llm: { params: ask, title: "Model", template: "{{model}}" },
  });
  schemas.registerResult("llm", answer);
  schemas.registerResult("tool", answer);
  schemas.registerParams("search", answer);

  expect([schemas.list(), schemas.has("tool"), schemas.has("toString")]).toEqual([
    ["llm", "tool", "search"],
    true,
    false,
  ]);
  expect(schemas.get("llm")?.params).toMatchObject({ required: ["model"] });
  expect(schemas.toAgentSchemaVersion("v2")).toEqual({
    external_identifier: "v2",
    span_type_schemas: [
      {
        name: "llm",
        params_schema: schemas.get("llm")?.params,
        result_schema: answer,
        title: "Model",
        template: "{{model}}",
      },
      { name: "tool", params_schema: { type: "object" }, result_schema: answer },
      { name: "search", params_schema: answer },
    ],
  });
});

it("names a version by its content, whatever the order", () => {
  const nameOf = (types: object) =>
    createSchemaRegistry(types as never).toAgentSchemaVersion().external_identifier;
  const [a, b] = [{ title: "A" }, { params: answer }];
  expect(nameOf({ a, b })).toBe(nameOf({ b, a }));
  expect(nameOf({ a, b })).not.toBe(nameOf({ a }));
});

it("refuses a duplicate unless it is told to overwrite, and keeps copies", () => {
  const given = structuredClone(answer);
  const schemas = createSchemaRegistry({ llm: { params: given, title: "Old" } });
  given.required.push("more");
  Object.assign(schemas.get("llm")?.params ?? {}, { type: "string" });

  const conflict = expect.objectContaining({ code: "conflict" });
  expect(() => schemas.register("llm", { title: "New" })).toThrow(conflict);
  expect(() => schemas.registerParams("llm", ask)).toThrow(conflict);
  expect(schemas.get("llm")).toEqual({ params: answer, title: "Old" });

  schemas.registerParams("llm", { type: "object" }, { overwrite: true });
  expect(schemas.get("llm")).toEqual({ params: { type: "object" }, title: "Old" });
  schemas.register("llm", { title: "New" }, { overwrite: true });
  expect(schemas.get("llm")).toEqual({ title: "New" });
});

it("merges all or nothing", () => {
  const schemas = createSchemaRegistry({ llm: { params: answer } });
  const clashing = createSchemaRegistry({ fresh: {}, llm: { params: ask } });
  expect(() => schemas.merge(clashing)).toThrow(/differ in the params of "llm"/);
  expect(schemas.list()).toEqual(["llm"]);

  schemas.merge(createSchemaRegistry({ fresh: {}, llm: { params: answer, result: answer } }));
  expect([schemas.list(), schemas.get("llm")?.result]).toEqual([["llm", "fresh"], answer]);
});

it.each([
  [{ params: answer, result: { type: "text" } }, /The result of "x" is not a usable schema/],
  [{ params: { model: z.string() } }, /Put z.object\(\) around it/],
  [ask, /Write \{ params: schema \}/],
  [{ parameters: answer }, /has no option "parameters"/],
])("names what is wrong with a type, and registers none of it", (type, problem) => {
  const schemas = createSchemaRegistry();
  expect(() => schemas.register("x", type as never)).toThrow(problem);
  expect(schemas.has("x")).toBe(false);
});

it("registers an instance with the types of the moment, or with an existing version", async () => {
  const server = await standIn();
  const { recorder } = recorderFor(server, { workers: 1 });
  await recorder.createInstance(RUN);
  recorder.schemas.register("llm", {});
  await recorder.createInstance(RUN);
  await recorder.createInstance({ ...RUN, schemaVersion: "v7" });
  await recorder.createInstance({ ...RUN, schemaVersion: { existing: "v7" } });
  await recorder.flush();

  expect(server.instances.map((run) => run.agent_schema_version)).toEqual([
    createSchemaRegistry().toAgentSchemaVersion(),
    recorder.schemas.toAgentSchemaVersion(),
    recorder.schemas.toAgentSchemaVersion("v7"),
    { external_identifier: "v7" },
  ]);
});

it("reports a payload that does not fit, without its values, and records it anyway", async () => {
  const old = { ...answer, $schema: "http://json-schema.org/draft-07/schema#", $id: "answer" };
  const schemas = { llm: { params: ask, result: old }, again: { result: old } };
  const { server, recorder, instance, errors } = await recordingTo({}, { schemas, validate: true });
  instance.openSpan("llm", { params: { model: "m", at: new Date() } }).complete({ text: "fits" });
  instance.openSpan("llm", { params: { model: ["private"] } }).complete();
  instance.openSpan("llm").cancel();
  await recorder.flush();

  expect(errors.map(({ code, message }) => `${code}: ${message}`)).toEqual([
    'invalid_input: A "llm" span does not fit its params schema: it/model must be string.',
    `invalid_output: A "llm" span does not fit its result schema: it must have required property 'text'.`,
  ]);
  expect(server.spans).toHaveLength(3);
});

it("types payloads by their zod schemas, and checks nothing unless asked", async () => {
  const { url } = await standIn();
  const errors: unknown[] = [];
  const schemas = createSchemaRegistry({ llm: { params: ask, result: answer } });
  const recorder = createRecorder({ url, schemas, onError: (error) => errors.push(error) });
  await (await recorder.createInstance(RUN)).span("llm", (span) => {
    expectTypeOf(span.start).parameter(0).toEqualTypeOf<z.input<typeof ask> | undefined>();
    // @ts-expect-error The model is a string.
    span.start({ model: 1 });
    span.complete({ anything: true });
  });
  expect(errors).toEqual([]);
  await recorder.close({ timeoutMs: 0 });
});
