import { describe, expect, it, vi } from "vitest";
import { echo, hanging, turn } from "./fixtures/agents.ts";
import { defineAgent, message, reply, stream } from "./index.ts";

const hi = message("hi");

function counter(upTo, ending = () => reply("done")) {
  const state = { emitted: 0, call: undefined };
  const agent = defineAgent("counter", async (_input, call) => {
    state.call = call;
    while (state.emitted < upTo) await call.emit(++state.emitted);
    return ending();
  });
  return { agent, state };
}

async function read(chunks, into = []) {
  for await (const chunk of chunks) into.push(chunk.content);
  return into;
}

describe("stream", () => {
  it("yields the chunks, and has the whole reply too", async () => {
    const chunks = stream(counter(3).agent, hi);
    expect(await read(chunks)).toEqual([1, 2, 3]);
    expect((await chunks.reply()).content).toBe("done");
  });

  it("yields the reply of an agent that emits nothing", async () => {
    expect(await read(stream(echo, hi))).toEqual(["hi"]);
  });

  it("starts on the first read, and stays one chunk ahead at most", async () => {
    const { agent, state } = counter(100);
    const reader = stream(agent, hi)[Symbol.asyncIterator]();
    await turn();
    expect(state.call).toBeUndefined();
    await reader.next();
    await turn();
    expect(state.emitted).toBe(2);
  });

  it("cancels the call when the loop is left", async () => {
    const { agent, state } = counter(100);
    const chunks = stream(agent, hi);
    for await (const _ of chunks) break;
    expect(state.call.signal.aborted).toBe(true);
    await expect(chunks.reply()).rejects.toMatchObject({ code: "cancelled" });
    await turn();
    expect(state.emitted).toBeLessThan(3);
  });

  it("skips unread chunks for reply()", async () => {
    const chunks = stream(counter(1000).agent, hi);
    await chunks[Symbol.asyncIterator]().next();
    expect((await chunks.reply()).content).toBe("done");
  });

  it("gives the chunks before a failure, and then the failure itself", async () => {
    const error = new Error("broke");
    const seen = [];
    const failing = counter(2, () => Promise.reject(error));
    await expect(read(stream(failing.agent, hi), seen)).rejects.toBe(error);
    expect(seen).toEqual([1, 2]);
  });

  it("loses no chunk of an agent that does not await emit", async () => {
    const hasty = defineAgent("hasty", (_input, call) => {
      for (const letter of "abc") call.emit(letter);
      return reply("abc");
    });
    expect(await read(stream(hasty, hi))).toEqual(["a", "b", "c"]);
  });

  it("stops an agent that floods the reader", async () => {
    const flood = defineAgent("flood", (_input, call) => {
      while (!call.cancelled) call.emit("x");
      return reply("");
    });
    await expect(read(stream(flood, hi))).rejects.toThrow(/Await call.emit/);
  });

  it("raises no unhandled rejection when it is aborted and never read again", async () => {
    const unhandled = vi.fn();
    process.on("unhandledRejection", unhandled);
    const controller = new AbortController();
    const { agent, state } = counter(100);
    await stream(agent, hi, { signal: controller.signal })[Symbol.asyncIterator]().next();
    controller.abort();
    await turn();
    process.off("unhandledRejection", unhandled);
    expect(state.call.cancelled).toBe(true);
    expect(unhandled).not.toHaveBeenCalled();
  });
});

describe("emit", () => {
  it("does nothing when no one listens", async () => {
    const { agent, state } = counter(2);
    await agent.process(hi);
    expect(state.call).toMatchObject({ streaming: false, chunkCount: 0 });
  });

  it("rejects once the call is cancelled, even while it waits for the reader", async () => {
    const { agent, calls } = hanging();
    const controller = new AbortController();
    const onChunk = vi.fn(() => new Promise(() => {}));
    agent.process(hi, { signal: controller.signal, onChunk }).catch(() => {});
    const waiting = calls[0].emit("a");
    controller.abort();
    await expect(waiting).rejects.toMatchObject({ code: "cancelled" });
    await expect(calls[0].emit("b")).rejects.toMatchObject({ code: "cancelled" });
    expect(onChunk).toHaveBeenCalledOnce();
  });

  it("drops chunks that come after the reply", async () => {
    const { agent, state } = counter(0);
    const onChunk = vi.fn();
    await agent.process(hi, { onChunk });
    await state.call.emit("late");
    expect(onChunk).not.toHaveBeenCalled();
  });

  it("fails the call with the listener's own error", async () => {
    const error = new Error("disk full");
    const { agent, state } = counter(5);
    await expect(agent.process(hi, { onChunk: () => Promise.reject(error) })).rejects.toBe(error);
    expect(state).toMatchObject({ emitted: 1, call: { cancelled: true } });
  });
});
