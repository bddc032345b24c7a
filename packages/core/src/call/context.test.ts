import { describe, expect, it } from "vitest";
import { turn } from "../fixtures/agents.ts";
import { callKey, currentCall, defineAgent, message, reply, toCall, withCall } from "../index.ts";

describe("derived calls", () => {
  const parent = () => toCall({ sessionId: "s", userId: "u", idempotencyKey: "k", onChunk() {} });

  it("stay the same request through `with`", () => {
    expect(parent().with({ attempt: 2 })).toMatchObject({
      sessionId: "s",
      idempotencyKey: "k",
      idempotencyKeySupplied: true,
      attempt: 2,
      streaming: true,
    });
  });

  it("become a new request through `child`", () => {
    const child = parent().with({ attempt: 2 }).child();
    expect(child).toMatchObject({
      sessionId: "s",
      userId: "u",
      idempotencyKeySupplied: false,
      attempt: 1,
      streaming: false,
    });
    expect(child.idempotencyKey).toMatch(/^[0-9a-f-]{36}$/);
  });

  it("share a key that is made on first read", () => {
    const call = toCall();
    const [first, second] = [call.with({ attempt: 1 }), call.with({ attempt: 2 })];
    expect(second.idempotencyKey).toBe(first.idempotencyKey);
    expect(second.child({ label: "a" }).idempotencyKey).toBe(
      first.child({ label: "a" }).idempotencyKey,
    );
  });

  it("get a different key for each path of labels", () => {
    const call = parent();
    const keys = [
      call.child({ label: "a/b" }),
      call.child({ label: "a" }).child({ label: "b" }),
      call.child({ label: "a%2Fb" }),
    ];
    expect(new Set(keys.map((child) => child.idempotencyKey)).size).toBe(3);
  });

  it("carry local values down, and not up", () => {
    const tenant = callKey("tenant");
    const call = toCall();
    expect(
      call
        .with({ values: [tenant.is("acme")] })
        .child()
        .get(tenant),
    ).toBe("acme");
    expect(call.get(tenant)).toBeUndefined();
  });

  it("report events to every listener above, and progress to the nearest", () => {
    const heard = [];
    const hear = (name) => (event) => heard.push(`${name} ${event.type}`);
    const call = toCall({ onEvent: hear("outer"), onProgress: hear("outer") })
      .with({ onEvent: hear("inner"), onProgress: hear("inner") })
      .child();
    call.report({ type: "event", agent: "a" });
    call.progress({ type: "progress" });
    expect(heard).toEqual(["inner event", "outer event", "inner progress"]);
  });
});

describe("an independent fork", () => {
  it("outlives its parent's cancellation and deadline, and can be cancelled alone", async () => {
    const controller = new AbortController();
    const parent = toCall({ signal: controller.signal, timeoutMs: 60_000 });
    await parent.fork({ independent: true }, async (fork) => {
      controller.abort();
      expect([parent.cancelled, fork.cancelled, fork.signal.aborted]).toEqual([true, false, false]);
      expect(fork.remainingMs()).toBe(Infinity);
      fork.cancel(parent.cancelReason);
      expect(fork.signal.aborted).toBe(true);
    });
  });

  it("is still the same request, with the same listeners", async () => {
    const heard = [];
    const hear = (what) => void heard.push(what.type ?? what.content);
    const identity = { userId: "u", sessionId: "s", idempotencyKey: "k" };
    const parent = toCall({ ...identity, onChunk: hear, onEvent: hear, onProgress: hear });
    const error = new Error("down");
    await parent.fork({ independent: true }, async (fork) => {
      expect(fork).toMatchObject(identity);
      await fork.emit("chunk");
      fork.report({ type: "event", agent: "a" });
      fork.progress({ type: "progress" });
      fork.giveUp(error);
    });
    expect(heard).toEqual(["chunk", "event", "progress"]);
    expect(parent.gaveUpOn(error)).toBe(true);
  });
});

describe("giving up", () => {
  it("is seen above, also through a cause, but not beside", () => {
    const error = new Error("down");
    const root = toCall();
    root.child().giveUp(error);
    expect(root.gaveUpOn(error)).toBe(true);
    expect(root.gaveUpOn(new Error("wrapped", { cause: error }))).toBe(true);
    expect(root.gaveUpOn(new Error("other"))).toBe(false);
    expect(root.child().gaveUpOn(error)).toBe(false);
  });
});

describe("scopes", () => {
  const who = defineAgent("who", async (_input, call) => {
    await turn();
    return reply({ session: call.sessionId, current: currentCall() === call });
  });
  const ask = async (options) => (await who.process(message(""), options)).content;

  it("do not exist until one is opened", async () => {
    expect(await ask()).toEqual({ session: undefined, current: false });
  });

  it("make each call a child of the current one, apart from concurrent scopes", async () => {
    const sessions = ["a", "b"].map((sessionId) =>
      withCall({ sessionId }, () => ask({ timeoutMs: 60_000 })),
    );
    expect(await Promise.all(sessions)).toEqual([
      { session: "a", current: true },
      { session: "b", current: true },
    ]);
    expect(currentCall()).toBeUndefined();
  });

  it("cancel what runs inside, unless it is detached", async () => {
    await withCall({ sessionId: "s", signal: AbortSignal.abort() }, async () => {
      await expect(ask()).rejects.toMatchObject({ code: "cancelled" });
      expect(await ask({ detached: true })).toEqual({ session: undefined, current: true });
    });
  });
});
