import { createServer } from "node:net";
import { describe, expect, it } from "vitest";
import { AgentError, toAgentError } from "../index.ts";

const failure = (fields) => Object.assign(new Error("it broke"), fields);
const named = (name) => new ({ [name]: class extends Error {} })[name]("it broke");

describe("codes", () => {
  it.each([
    [400, "invalid_input", false],
    [401, "unauthenticated", false],
    [403, "forbidden", false],
    [404, "not_found", false],
    [408, "timeout", true],
    [409, "conflict", false],
    [413, "too_large", false],
    [422, "invalid_input", false],
    [429, "rate_limited", true],
    [500, "failed", true],
    [501, "failed", false],
    [503, "unavailable", true],
    [529, "overloaded", true],
  ])("reads status %i as %s", (status, code, retryable) => {
    for (const shape of [{ status }, { statusCode: status }, { response: { status } }]) {
      expect(toAgentError(failure(shape))).toMatchObject({ code, retryable, details: { status } });
    }
  });

  it.each([
    [
      "a spent OpenAI quota",
      failure({ status: 429, code: "insufficient_quota" }),
      "budget_exceeded",
    ],
    ["an OpenAI connection error", named("APIConnectionError"), "unavailable"],
    ["an OpenAI timeout", named("APIConnectionTimeoutError"), "timeout"],
    [
      "an Anthropic overload in a stream",
      failure({ error: { type: "error", error: { type: "overloaded_error" } } }),
      "overloaded",
    ],
    [
      "the AI SDK's last retry",
      failure({ name: "AI_RetryError", lastError: { statusCode: 429 } }),
      "rate_limited",
    ],
    ["an AI SDK parse error", failure({ name: "AI_NoObjectGeneratedError" }), "invalid_output"],
    ["an abort", AbortSignal.abort().reason, "cancelled"],
    [
      "a coded error behind a user's own",
      new Error("x", { cause: new AgentError("forbidden", "no") }),
      "forbidden",
    ],
  ])("knows %s", (_name, error, code) => {
    expect(toAgentError(error).code).toBe(code);
  });

  it("tells fetch's network TypeError from a programming error", async () => {
    const server = createServer((socket) => socket.once("data", () => socket.resetAndDestroy()));
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const network = await fetch(`http://127.0.0.1:${server.address().port}`).catch(
      (error) => error,
    );
    server.close();

    expect(network).toBeInstanceOf(TypeError);
    expect(toAgentError(network)).toMatchObject({ code: "unavailable", retryable: true });
    expect(toAgentError(new TypeError("x is not a function"))).toMatchObject({
      code: "failed",
      retryable: false,
    });
    expect(toAgentError(new ReferenceError("y")).retryable).toBe(false);
  });

  it("never reads the message text", () => {
    expect(toAgentError(new Error("429 rate limit: ECONNRESET timeout")).code).toBe("failed");
  });

  it("takes anything that can be thrown", () => {
    const loop = new Error("loop");
    loop.cause = loop;
    for (const thrown of ["text", 7, null, undefined, Object.create(null), loop]) {
      const error = toAgentError(thrown);
      expect(error).toMatchObject({ code: "failed", retryable: true, expose: false });
      expect(error.cause).toBe(thrown);
    }
  });
});

describe("wait hints", () => {
  const hint = (headers) => toAgentError(failure({ status: 429, headers })).retryAfterMs;

  it("reads seconds and milliseconds, from any kind of headers", () => {
    expect(hint({ "Retry-After": "2" })).toBe(2000);
    expect(hint(new Headers({ "retry-after": "3600" }))).toBe(3_600_000);
    expect(hint({ "retry-after-ms": "150", "retry-after": "1" })).toBe(150);
    expect(
      toAgentError({ statusCode: 503, responseHeaders: { "retry-after": "1" } }).retryAfterMs,
    ).toBe(1000);
  });

  it("reads a date", () => {
    expect(hint({ "retry-after": new Date(Date.now() + 3_600_000).toUTCString() })).toBeGreaterThan(
      3_500_000,
    );
    expect(hint({ "retry-after": new Date(0).toUTCString() })).toBe(0);
  });

  it.each(["soon", "-5", "", "1e999", "later 2099"])("ignores %j", (junk) => {
    expect(hint({ "retry-after": junk })).toBeUndefined();
  });
});

describe("AgentError", () => {
  it("comes back from toAgentError as it is", () => {
    const error = new AgentError("overloaded", "full", { retryAfterMs: 5 });
    expect(toAgentError(error)).toBe(error);
  });

  it("refuses an unknown code", () => {
    expect(() => new AgentError("oops", "x")).toThrow(/"oops" is not an error code/);
  });

  it("can be subclassed", () => {
    class QuotaError extends AgentError {}
    expect(new QuotaError("failed", "x")).toBeInstanceOf(AgentError);
    expect(new AgentError("failed", "x") instanceof QuotaError).toBe(false);
  });
});
