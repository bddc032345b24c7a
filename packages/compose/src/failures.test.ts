import { AgentError, defineAgent, message, stream, toCall } from "@shalejs/core";
import { describe, expect, it } from "vitest";
import { down, failing, hi, scripted, start, turn } from "./fixtures/agents.ts";
import { balance, fallback, race } from "./index.ts";

const coded = (code, options) => new AgentError(code, `It was ${code}.`, options);

describe.each(Object.entries({ fallback, race, balance }))("%s", (_kind, compose) => {
  const failureOf = (...errors) =>
    start(
      compose(
        errors.map((error, index) => failing(`m${index}`, error)),
        { name: "all" },
      ),
    ).result;

  /** The first member to be called, whichever that is, and the other. */
  function begin(input) {
    const members = scripted("a", "b");
    const started = start(compose(members), {}, input);
    const [first, other] = members[0].calls.length > 0 ? members : members.toReversed();
    return { ...started, first: first.calls[0], other };
  }

  it("reports every failure in one error", async () => {
    const busy = coded("overloaded", { retryAfterMs: 5 });
    const error = await failureOf(down, busy);
    expect(error).toMatchObject({ name: "AgentError", expose: true, local: false });
    expect(error.message).toContain('Agent "all" tried 2 members, and all failed.');
    expect(error.message).toContain('"m0" (unavailable): Down.');
    expect(error.details.failures).toHaveLength(2);
    expect(error.details.failures).toContainEqual({
      agent: "m1",
      code: "overloaded",
      message: busy.message,
      retryable: true,
      retryAfterMs: 5,
    });
    expect(new Set(error.cause.errors)).toEqual(new Set([down, busy]));
  });

  it("takes the code and the wait of the failure that may pass soonest", async () => {
    const open = coded("circuit_open", { retryAfterMs: 1 });
    const limited = coded("rate_limited", { retryAfterMs: 900 });
    const busy = coded("overloaded", { retryAfterMs: 200 });
    expect(await failureOf(open, limited, busy)).toMatchObject({
      code: "overloaded",
      retryable: true,
      retryAfterMs: 200,
    });
    expect(await failureOf(limited, down)).toMatchObject({
      code: "unavailable",
      retryAfterMs: undefined,
    });
    expect(await failureOf(open, open)).toMatchObject({ code: "circuit_open", retryable: false });
  });

  it("is not exposed if it quotes a user's error, and is local only if all were", async () => {
    const own = new Error("x".repeat(100_000));
    const local = coded("rate_limited", { local: true });
    const error = await failureOf(local, own);
    expect(error).toMatchObject({ expose: false, local: false });
    expect(error.cause.errors).toContain(own);
    expect(error.message.length).toBeLessThan(2000);
    expect((await failureOf(local, local)).local).toBe(true);
  });

  it.each([true, false])("moves on, and keeps the mark, when gave-up is %s", async (gaveUp) => {
    const spent = defineAgent("spent", (_input, call) => {
      const error = coded("unavailable");
      if (gaveUp) call.giveUp(error);
      throw error;
    });
    const call = toCall();
    const inner = compose([spent, failing("b")]);
    const error = await compose([inner, failing("c")])
      .process(hi, call)
      .catch((e) => e);
    expect(error.details.failures).toHaveLength(2);
    expect(call.gaveUpOn(error)).toBe(gaveUp);
  });

  it("moves on before the first chunk, and drops the failed member's late ones", async () => {
    const { chunks, result, first, other } = begin();
    first.fail(down);
    await turn();
    await first.emit("late");
    const second = await other.next();
    await second.emit("fresh");
    second.reply("whole");
    expect((await result).content).toBe("whole");
    expect(chunks).toEqual(["fresh"]);
  });

  it("gives the reader the error once a chunk was delivered", async () => {
    const cut = defineAgent("cut", async (_input, call) => {
      await call.emit("a");
      await call.emit("b");
      throw down;
    });
    const chunks = [];
    const read = async () => {
      for await (const chunk of stream(compose([cut, cut]), hi)) chunks.push(chunk.content);
    };
    await expect(read()).rejects.toBe(down);
    expect(chunks).toEqual(["a", "b"]);
  });

  it("shows each member the original message, under the caller's key", async () => {
    const { first, other, abort } = begin(message("hi", { metadata: { tags: ["a"] } }));
    expect(() => first.input.metadata.tags.push("b")).toThrow(TypeError);
    expect(() => Object.assign(first.input, { content: "changed" })).toThrow(TypeError);
    first.fail(down);
    const second = await other.next();
    expect(second.input).toMatchObject({ content: "hi", metadata: { tags: ["a"] } });
    expect(second.call.idempotencyKey).toBe(first.call.idempotencyKey);
    abort();
  });
});

it("prefers a member's verdict on the request to an open circuit", async () => {
  const agent = fallback([failing("a", coded("circuit_open")), failing("b", coded("too_large"))]);
  await expect(agent.process(hi)).rejects.toMatchObject({ code: "too_large", retryable: false });
});
