import { backendContract } from "@shalejs/testing";
import { describe, expect, it } from "vitest";
import { slowCacheBackend } from "./fixtures/reply-backends.ts";
import { cache, circuitBreaker, idempotent, rateLimit } from "./index.ts";

describe("the backend contract catches", () => {
  const caseOf = (layers, start) =>
    backendContract(layers).find(({ name }) => name.startsWith(start));

  it.each([
    [{ rateLimit }, "rateLimit grants each token once"],
    [{ idempotent }, "idempotent runs a request once"],
    [{ circuitBreaker }, "circuitBreaker is opened"],
  ])("state that is not shared (%#)", async (layers, start) => {
    await expect(caseOf(layers, start).run()).rejects.toMatchObject({ name: "AssertionError" });
  });

  it("a cache that takes no notice of another's invalidation during a load", async () => {
    const backend = slowCacheBackend();
    const layers = { cache: (options) => cache({ ...options, backend }) };
    await caseOf(layers, "cache serves no reply").run();
    const failure = { name: "AssertionError" };
    await expect(caseOf(layers, "cache neither shares").run()).rejects.toMatchObject(failure);
  });

  it("a call that gives it nothing to check", () => {
    expect(() => backendContract({})).toThrow("needs rateLimit, cache");
  });
});
