import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { echo } from "./fixtures/agents.ts";
import {
  AgentError,
  defineAgent,
  defineMiddleware,
  describeAgent,
  message,
  reply,
  stack,
  toCall,
  withCall,
  wrap,
} from "./index.ts";
import { checkOptions } from "./toolkit.ts";

const tag = (label) =>
  defineMiddleware(
    "tag",
    (next) => (input, call) => next.process(message(input.content + label), call),
    {
      options: { label, key() {} },
    },
  );

class Plain {
  name = "plain";
  description = "Never answers.";
  inputSchema = z.string();
  closed = 0;
  process(_input, options) {
    this.call = toCall(options);
    return new Promise(() => {});
  }
  close() {
    this.closed++;
  }
}

describe("wrap", () => {
  it("puts the first layer outermost, through stacks too", async () => {
    const agent = wrap(echo, tag("a"), stack(tag("b"), tag("c")), tag("d"));
    expect((await agent.process(message(""))).content).toBe("abcd");
  });

  it("keeps name, description and schemas, and forwards close", async () => {
    const plain = new Plain();
    const byHand = (next) => ({
      name: next.name,
      process: (input, call) => next.process(input, call),
    });
    const agent = wrap(plain, tag("a"), byHand);
    expect(agent).toMatchObject({ name: "plain", description: "Never answers." });
    expect(agent.inputSchema).toBe(plain.inputSchema);
    await agent.close();
    expect(plain.closed).toBe(1);
  });

  it("lets every layer see a cancellation that a plain class ignores", async () => {
    const failed = vi.fn();
    const watch = defineMiddleware(
      "watch",
      (next) => (input, call) => next.process(input, call).finally(failed),
    );
    const plain = new Plain();
    await expect(wrap(plain, watch).process(message(""), { timeoutMs: 5 })).rejects.toMatchObject({
      code: "timeout",
    });
    await vi.waitFor(() => expect(failed).toHaveBeenCalledOnce());
    expect(plain.call.cancelled).toBe(true);
  });

  it("names the mistake when a layer or an agent is not one", () => {
    const retry = () => tag("a");
    expect(() => wrap(echo, retry)).toThrow("Did you write retry for retry()?");
    const checked = (options) => checkOptions("checked", options, {});
    expect(() => wrap(echo, checked)).toThrow("For a layer, write checked().");
    expect(() => wrap(echo, [])).toThrow("Layer 1 is an empty array");
    expect(() => wrap(echo, undefined)).toThrow("Layer 1 is undefined");
    expect(() => wrap({ name: "x" })).toThrow(/Expected an agent/);
  });
});

describe("defineAgent", () => {
  it("rejects with the very error that the handler threw", async () => {
    const error = new RangeError("mine");
    const agent = defineAgent("thrower", () => {
      throw error;
    });
    await expect(wrap(agent, tag("a")).process(message(""))).rejects.toBe(error);
  });

  it("freezes hand-made messages, both ways", async () => {
    const agent = defineAgent("raw", (input) => ({
      role: "agent",
      content: Object.isFrozen(input),
    }));
    const output = await agent.process({
      role: "user",
      content: "",
      metadata: {},
      timestamp: new Date(),
    });
    expect([output.content, Object.isFrozen(output), output.metadata]).toEqual([true, true, {}]);
  });

  it("says what to do about bare content, without quoting it", async () => {
    await expect(echo.process("secret")).rejects.toThrow(
      'Agent "echo" was given a string, not a message. Pass message(content).',
    );
    await expect(
      defineAgent("bare", async () => "secret").process(message("")),
    ).rejects.toMatchObject({
      code: "invalid_output",
      retryable: false,
      message: 'Agent "bare" returned a string, not a message. Return reply(content).',
    });
  });

  it("closes every member even if one fails", async () => {
    const plain = new Plain();
    const broken = defineAgent("broken", reply, {
      close: () => Promise.reject(new Error("stuck")),
    });
    await expect(
      defineAgent("both", reply, { members: [broken, plain, plain] }).close(),
    ).rejects.toThrow("stuck");
    expect(plain.closed).toBe(1);
  });
});

it("describes the tree, with options and live state", () => {
  let calls = 0;
  const counted = defineMiddleware("counted", (next) => ({
    handle: next.process,
    state: () => ({ calls }),
  }));
  const agent = wrap(
    defineAgent("team", reply, { kind: "pair", members: { left: echo } }),
    counted,
    tag("a"),
  );
  calls = 3;
  const team = {
    name: "team",
    kind: "pair",
    children: [{ name: "echo", kind: "agent", label: "left", children: [] }],
  };
  expect(describeAgent(agent)).toEqual({
    name: "team",
    kind: "counted",
    state: { calls: 3 },
    children: [
      { name: "team", kind: "tag", options: { label: "a", key: "[function]" }, children: [team] },
    ],
  });
});

it("works across two installed copies of the package", async () => {
  vi.resetModules();
  const other = await import("./index.ts");
  expect(other.AgentError).not.toBe(AgentError);
  expect(new other.AgentError("failed", "x")).toBeInstanceOf(AgentError);

  const theirs = other.defineAgent("theirs", async (_input, call) => {
    await call.emit(other.currentCall().sessionId);
    return new Promise(() => {});
  });
  const chunks = [];
  const options = { timeoutMs: 20, onChunk: (chunk) => void chunks.push(chunk.content) };
  const outcome = withCall({ sessionId: "s" }, () =>
    wrap(theirs, tag("a")).process(message(""), options),
  );
  await expect(outcome).rejects.toBeInstanceOf(other.AgentError);
  expect(chunks).toEqual(["s"]);
});

it("closes an agent or a tool at the end of `await using`, and only once", async () => {
  const plain = new Plain();
  const close = vi.fn();
  {
    await using agent = wrap(plain, tag("a"));
    await using _tool = wrap({ name: "tool", execute() {}, close }, tag("a"));
    await agent.close();
    expect(close).not.toHaveBeenCalled();
  }
  expect([plain.closed, close.mock.calls.length]).toEqual([1, 1]);
});

it("refuses a bad option of defineAgent or defineMiddleware", () => {
  expect(() => defineAgent("a", reply, { schema: z.string() })).toThrow('has no option "schema"');
  expect(() => defineAgent("a", reply, { inputSchema: { type: "string" } })).toThrow(
    "defineAgent: inputSchema must be a Standard Schema",
  );
  expect(() => defineMiddleware("m", () => reply, { state() {} })).toThrow('has no option "state"');
});
