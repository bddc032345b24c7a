import { defineTool, sleep, wrap } from "@shalejs/core";
import { afterEach, expect, it, vi } from "vitest";
import { fix, runtimeOf } from "../fixtures/runtime.ts";

const mirror = defineTool({ name: "mirror", execute: (args) => args });
const run = (config: object, args: unknown) =>
  wrap(mirror, runtimeOf([fix("tool", config)]).middleware()).execute(args);

afterEach(() => vi.useRealTimers());

it.each([
  [{ defaults: { a: 1, b: 1, c: 1 } }, { a: 0, b: undefined }, { a: 0, b: 1, c: 1 }],
  [{ defaults: { a: 1 }, required: ["a"] }, undefined, { a: 1 }],
  [{ defaults: { a: 1 } }, "text", "text"],
  [{ outputFields: ["a"] }, [{ a: 1, b: 2 }, 3], [{ a: 1 }, 3]],
  [{ maxOutputLength: 4 }, "four", "four"],
  [{ maxOutputLength: 4 }, "ab😀cd", "ab…"],
  [{ maxOutputLength: 8 }, { a: "long text" }, '{"a":"l…'],
  [{ maxOutputLength: 8, outputFields: ["a"] }, { a: 1, b: "long text" }, { a: 1 }],
])("%j turns %j into %j", async (config, args, data) => {
  expect(await run(config, args)).toEqual({ success: true, data });
});

it("refuses bad arguments with all that is wrong with them", async () => {
  const config = {
    required: ["toString"],
    allowedValues: { unit: ["c", "f"] },
    maxLength: { q: 2 },
  };
  expect(await run(config, { unit: "k", q: "abc" })).toEqual({
    success: false,
    code: "invalid_input",
    error:
      'The arguments of tool "mirror" were refused: toString is required; unit must be one of ["c","f"]; the length of q must be at most 2.',
  });
});

it.each([
  [{ timeoutMs: 500 }, 100, 100, true],
  [{ timeoutMs: 500 }, 0, 100, false],
  [{ timeoutMs: 100 }, 100, undefined, false],
  [{ defaults: {} }, 100, 100, false],
])(
  "%j at %i percent, with a limit of %s, lets 300 ms pass: %s",
  async (config, share, own, success) => {
    vi.useFakeTimers();
    const fixes = runtimeOf([fix("tool", config, { trafficPercentage: share })]);
    const slow = defineTool({ name: "slow", execute: (_args, call) => sleep(300, call) });
    const result = wrap(slow, fixes.middleware({ timeoutMs: own })).execute({});
    await vi.advanceTimersByTimeAsync(300);
    expect(await result).toMatchObject(success ? { success } : { success, code: "timeout" });
  },
);
