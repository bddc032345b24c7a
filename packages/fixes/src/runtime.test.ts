import { AgentError, message, reply, wrap } from "@shalejs/core";
import { afterEach, describe, expect, it, vi } from "vitest";
import { answerOf, apology, failing, fix, hi, noSecrets, runtimeOf } from "./fixtures/runtime.ts";
import { armOf, createFixRuntime, sharedFixRuntime } from "./index.ts";
import { settingsOf } from "./options.ts";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe("options", () => {
  it("come from code, then from the environment, then from the defaults", () => {
    const variables = {
      SOURCE: "a.json",
      TOKEN: "123\n",
      DRY_RUN: "TRUE",
      CACHE: "off",
      CACHE_TTL_MS: "5",
      MAX_RETRIES: "junk",
      PROJECT: "",
    };
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(`SHALE_FIXES_${name}`, value);
    const settings = settingsOf({ maxRetries: 1, cache: undefined });
    expect(settings).toMatchObject({ source: "a.json", token: "123", dryRun: true, cache: false });
    expect(settings).toMatchObject({ cacheTtlMs: 5, maxRetries: 1, refreshMs: 60_000 });
    expect(settings.project).toBeUndefined();
    expect(() => settingsOf({})).toThrow(
      'SHALE_FIXES_MAX_RETRIES must be a whole number, 0 or more, not "junk".',
    );
  });

  it.each([
    ["PROJECT", "shop", { project: "shop" }],
    ["ENABLED", "false", { enabled: false }],
    ["CACHE_MAX_ENTRIES", "7", { cacheMaxEntries: 7 }],
    ["REFRESH_MS", "7", { refreshMs: 7 }],
    ["REQUEST_TIMEOUT_MS", "7", { requestTimeoutMs: 7 }],
    ["MAX_RETRIES", "0", { maxRetries: 0 }],
    ["AB_TESTING", "0", { abTesting: false }],
    ["TRACK_EFFECTIVENESS", "no", { trackEffectiveness: false }],
    ["REPORT_MS", "7", { reportMs: 7 }],
    ["CAPTURE_CONTENT", "on", { captureContent: true }],
    ["APPLY_TIMEOUT_MS", "7", { applyTimeoutMs: 7 }],
    ["DEBUG", "1", { debug: true }],
  ])("take SHALE_FIXES_%s=%s", (name, value, expected) => {
    vi.stubEnv(`SHALE_FIXES_${name}`, value);
    expect(settingsOf({ source: [] })).toMatchObject(expected);
  });

  it.each([
    [{}, /has no source/],
    [{ source: [], refresh: 5 }, /no option "refresh"/],
    [{ source: "grpc://127.0.0.1:1" }, /http, https or file URL, not grpc:/],
    [{ source: "http://" }, /malformed URL/],
    [
      { source: "http://127.0.0.1", token: "a\nb" },
      /^createFixRuntime: token must be printable ASCII, with no spaces.$/,
    ],
    [{ source: [], failureRules: [{ code: "timeout", when() {} }] }, /MODULE.CATEGORY.DETAIL/],
    [{ source: [], agents: { a: "http://127.0.0.1" } }, /agents by name/],
  ])("%j is refused", (options, reason) => {
    expect(() => createFixRuntime(options)).toThrow(reason);
  });

  it("debug prints what is in force and what is applied, and problems are printed by default", async () => {
    const print = vi.spyOn(console, "error").mockImplementation(() => {});
    const fixes = createFixRuntime({ source: [apology, 7], debug: true });
    await wrap(failing(), fixes.middleware()).process(hi);
    expect(print.mock.calls.flat()).toEqual([
      expect.stringMatching(/^Shale fixes: A fix is not valid/),
      "Shale fixes: in force: fallback",
      'Shale fixes: fix.applied: "fallback" on agent "support"',
    ]);
  });
});

it("getFix gives the narrowest fix for a failure that the session gets", () => {
  const code = "TOOL.EXECUTION.TIMEOUT";
  const exact = fix(
    "tool",
    { timeoutMs: 5 },
    { target: { errorCodes: [code] }, trafficPercentage: 50 },
  );
  const wide = fix("retry", {}, { target: { errorCodes: ["TOOL.*"] } });
  const fixes = runtimeOf([noSecrets, wide, exact]);
  const sessions = [..."abcdefgh"];
  expect(sessions.map((session) => fixes.getFix(code, session))).toEqual(
    sessions.map((session) => (armOf(exact, session) === "treatment" ? exact : wide)),
  );
  expect([fixes.getFix(code), fixes.getFix("MODEL.RESULT.INVALID", "a")]).toEqual([
    wide,
    undefined,
  ]);
});

it("wrapCall applies fixes to a function, under its name", async () => {
  const target = { agents: ["ask"] };
  const fixes = runtimeOf([
    fix("parameter", { temperature: 0 }, { target }),
    fix("prompt", { instructions: "Be brief." }, { target }),
  ]);
  const ask = (text: string, call) => ({ text, ...call.modelSettings });
  expect(await fixes.wrapCall(ask)("hi", { modelSettings: { temperature: 1, seed: 1 } })).toEqual({
    text: "hi",
    temperature: 0,
    seed: 1,
    extraInstructions: ["Be brief."],
  });
  expect(await fixes.wrapCall(ask, { name: "other" })("hi")).toEqual({ text: "hi" });
});

describe("the manual steps", () => {
  const down = new AgentError("unavailable", "Down.");
  const again = fix("retry", { initialDelayMs: 0 });

  async function byHand(source: object[], work, input = hi, call?: object) {
    const fixes = runtimeOf(source);
    let step = await fixes.interceptCall({ name: "support" }, input, call);
    while (!step.done) {
      try {
        step = await fixes.interceptResponse(step, reply(await work(step)));
      } catch (error) {
        step = await fixes.interceptError(step, error);
      }
    }
    return step.reply;
  }

  it("retry, and then fall back", async () => {
    const work = vi.fn(() => Promise.reject(down));
    expect(await answerOf(byHand([again, apology], work))).toBe("Sorry.");
    expect(work.mock.calls.map(([{ call }]) => call.attempt)).toEqual([1, 2, 3]);
  });

  it("give the reply, the user's own error, or a guard's refusal", async () => {
    const own = new Error("Mine.");
    const work = vi.fn(() => "secret");
    expect(await answerOf(byHand([], work))).toBe("secret");
    await expect(byHand([], () => Promise.reject(own))).rejects.toBe(own);
    expect(await answerOf(byHand([fix("guard", { output: { maxLength: 1 } })], work))).toBe(
      "invalid_output",
    );
    expect(await answerOf(byHand([noSecrets], work, message("secret")))).toBe("invalid_input");
    expect(work).toHaveBeenCalledTimes(2);
  });

  it("drop a reply that comes after the caller has left", async () => {
    const leaving = new AbortController();
    const work = () => new Promise((resolve) => setImmediate(resolve, leaving.abort()));
    expect(await answerOf(byHand([apology], work, hi, { signal: leaving.signal }))).toBe(
      "cancelled",
    );
  });

  it("refuse a step that is not theirs", async () => {
    await expect(runtimeOf([]).interceptResponse({ done: true }, hi)).rejects.toThrow(/not done/);
  });
});

it("has one shared runtime, whose options are given once", () => {
  const shared = sharedFixRuntime({ source: [apology] });
  expect(sharedFixRuntime()).toBe(shared);
  expect(() => sharedFixRuntime({ source: [] })).toThrow(/made already/);
});
