import { AgentError, message, parseValue, reply, stringifyValue } from "@shalejs/core";
import { describe, expect, it } from "vitest";
import { appending, down, failing, hi, scripted, start, turn } from "./fixtures/agents.ts";
import { parallel } from "./index.ts";

describe("parallel", () => {
  it("answers in the order of the list, with each branch's metadata and no chunks", async () => {
    const [a, b] = scripted("a", "b");
    const { chunks, result } = start(parallel([a, b]));
    await b.calls[0].emit("chunk");
    b.calls[0].reply(reply(2, { metadata: { tokens: 7 } }));
    await turn();
    a.calls[0].reply(1);
    const { content, metadata } = await result;
    expect(content).toEqual([1, 2]);
    expect(metadata.branches).toEqual([
      { name: "a", agent: "a", metadata: {} },
      { name: "b", agent: "b", metadata: { tokens: 7 } },
    ]);
    expect(chunks).toEqual([]);
  });

  it("answers a record with a record, whatever its keys", async () => {
    const branches = { mood: appending("a"), ["__proto__"]: appending("b") };
    const { content, metadata } = await parallel(branches).process(hi);
    expect(JSON.stringify(content)).toBe('{"mood":"hi a","__proto__":"hi b"}');
    expect(metadata.branches[0]).toMatchObject({ name: "mood", agent: "a" });
  });

  it("lets no branch change the message that another sees", async () => {
    const [a, b] = scripted("a", "b");
    const { abort } = start(parallel([a, b]), {}, message("hi", { metadata: { tags: ["x"] } }));
    expect(() => a.calls[0].input.metadata.tags.push("y")).toThrow(TypeError);
    expect(() => Object.assign(a.calls[0].input, { content: "changed" })).toThrow(TypeError);
    expect(b.calls[0].input).toMatchObject({ content: "hi", metadata: { tags: ["x"] } });
    abort();
  });

  it("runs no more than maxConcurrent branches at once", async () => {
    const agents = scripted("a", "b", "c", "d");
    const started = () => agents.filter((agent) => agent.calls.length > 0).length;
    const { result } = start(parallel(agents, { maxConcurrent: 2 }));
    await turn();
    expect(started()).toBe(2);
    agents[1].calls[0].reply("b");
    await turn();
    expect(started()).toBe(3);
    for (const index of [2, 3, 0]) (await agents[index].next()).reply(agents[index].name);
    expect((await result).content).toEqual(["a", "b", "c", "d"]);
  });

  it("fails with the first failure, cancels the running and starts no more", async () => {
    const [done, slow, bad, filler, queued] = scripted("done", "slow", "bad", "filler", "queued");
    const { result } = start(parallel([done, slow, bad, filler, queued], { maxConcurrent: 3 }));
    const signals = [done, slow, bad].map((agent) => agent.calls[0].call.signal);
    done.calls[0].reply("ok");
    await filler.next();
    const own = new Error("Broken.");
    bad.calls[0].fail(own);
    expect(await result).toBe(own);
    expect(signals.map((signal) => signal.aborted)).toEqual([false, true, false]);
    expect(signals[1].reason).toMatchObject({ code: "cancelled", local: true });
    slow.calls[0].fail(new Error("Late."));
    filler.calls[0].reply("late");
    await turn();
    expect(queued.calls).toHaveLength(0);
  });
});

describe("parallel with settle", () => {
  it("answers with plain data that leaves out text not meant for a caller", async () => {
    const secret = new Error("password=hunter2");
    const busy = new AgentError("rate_limited", "Slow down.", { retryAfterMs: 50 });
    const seen = [];
    const branches = { good: appending("a"), bad: failing("b", secret), busy: failing("c", busy) };
    const onFailure = (failure) => seen.push(failure);
    const { events, result } = start(parallel(branches, { name: "p", settle: true, onFailure }));
    const output = await result;
    expect(parseValue(stringifyValue(output.content))).toStrictEqual({
      good: { status: "fulfilled", value: "hi a" },
      bad: {
        status: "rejected",
        reason: { agent: "b", code: "failed", message: 'Agent "b" failed.', retryable: true },
      },
      busy: {
        status: "rejected",
        reason: {
          agent: "c",
          code: "rate_limited",
          message: "Slow down.",
          retryable: true,
          retryAfterMs: 50,
        },
      },
    });
    expect(stringifyValue([output, events])).not.toContain("hunter2");
    expect(seen.map(({ branch }) => branch)).toEqual(["bad", "busy"]);
    expect(seen[0].error.cause).toBe(secret);
    expect(events[0]).toEqual({
      type: "parallel.branch_failed",
      agent: "p",
      attributes: { branch: "bad", code: "failed" },
    });
  });

  it("goes on to queued branches after a failure", async () => {
    const agent = parallel([failing("a", down), appending("b")], {
      settle: true,
      maxConcurrent: 1,
    });
    const { content } = await agent.process(hi);
    expect(content.map(({ status }) => status)).toEqual(["rejected", "fulfilled"]);
  });

  it("still rejects when the call is cancelled", async () => {
    const { abort, events, result } = start(parallel(scripted("a", "b"), { settle: true }));
    abort();
    expect(await result).toMatchObject({ code: "cancelled" });
    expect(events).toEqual([]);
  });
});
