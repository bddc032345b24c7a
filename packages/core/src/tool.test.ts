import { expect, it, vi } from "vitest";
import { z } from "zod";
import { defineMiddleware, defineTool, wrap } from "./index.ts";

const add = defineTool({
  name: "add",
  description: "Adds two numbers.",
  inputSchema: z.object({ a: z.number(), b: z.number().default(1) }),
  execute: ({ a, b }) => a + b,
});

const spy = (seen) =>
  defineMiddleware(
    "spy",
    (next) => (input, call) =>
      next.process(input, call).catch((error) => {
        seen(error);
        throw error;
      }),
  );

it("runs with the schema's output", async () => {
  expect(await add.execute({ a: 2 })).toEqual({ success: true, data: 3 });
});

it("answers bad arguments with a result that names the field", async () => {
  expect(await add.execute({ a: "2" })).toEqual({
    success: false,
    code: "invalid_input",
    error: expect.stringMatching(/^The input of tool "add" failed its schema. a: /),
  });
});

it("turns a throw into a result, and shows layers the original", async () => {
  const error = Object.assign(new Error("slow down"), {
    status: 429,
    headers: { "retry-after": "2" },
  });
  const seen = vi.fn();
  const tool = wrap(
    defineTool({ name: "limited", execute: () => Promise.reject(error) }),
    spy(seen),
  );
  expect(await tool.execute({})).toEqual({
    success: false,
    error: "slow down",
    code: "rate_limited",
    retryAfterMs: 2000,
  });
  expect(seen.mock.calls[0][0]).toBe(error);
});

it("shows layers a hand-written tool's failed result as a coded error", async () => {
  const failure = { success: false, error: "busy", code: "overloaded", retryAfterMs: 5 };
  const seen = vi.fn();
  expect(await wrap({ name: "raw", execute: async () => failure }, spy(seen)).execute({})).toEqual(
    failure,
  );
  expect(seen.mock.calls[0][0]).toMatchObject({
    code: "overloaded",
    retryable: true,
    retryAfterMs: 5,
  });
});

it("keeps its name, description and schema when wrapped", () => {
  const { name, description, inputSchema } = add;
  expect(wrap(add, spy(vi.fn()))).toMatchObject({ name, description, inputSchema });
});

it("rejects for the caller's own deadline, and gives a result for a layer's", async () => {
  const stuck = defineTool({ name: "stuck", execute: () => new Promise(() => {}) });
  const limit = defineMiddleware(
    "limit",
    (next) => (input, call) => next.process(input, call.with({ timeoutMs: 1 })),
  );
  await expect(stuck.execute({}, { timeoutMs: 1 })).rejects.toMatchObject({ code: "timeout" });
  expect(await wrap(stuck, limit).execute({})).toMatchObject({ success: false, code: "timeout" });
});

it("refuses a bad definition", () => {
  expect(() => defineTool({ name: "x" })).toThrow(
    "defineTool: execute must be a function, not undefined.",
  );
  expect(() => defineTool({ name: "x", execute() {}, schema: {} })).toThrow(/no option "schema"/);
  expect(() => defineTool({ name: "x", execute() {}, inputSchema: {} })).toThrow(/Standard Schema/);
});
