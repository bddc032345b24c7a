import { defineAgent, describeAgent, message, reply, stream, toCall, wrap } from "@shalejs/core";
import { transportContract } from "@shalejs/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { appending, hi, scripted, start, turn } from "./fixtures/agents.ts";
import {
  balance,
  conditional,
  fallback,
  loop,
  parallel,
  race,
  router,
  sequential,
} from "./index.ts";

const never = () => false;
const always = () => true;

/** Each composition over two agents, and how many of them it starts at once. */
const KINDS = [
  ["sequential", (a, b, options) => sequential([a, b], options), 1],
  ["parallel", (a, b, options) => parallel({ a, b }, options), 2],
  ["fallback", (a, b, options) => fallback([a, b], options), 1],
  ["race", (a, b, options) => race([a, b], options), 2],
  ["balance", (a, b, options) => balance([a, b], options), 1],
  ["router", (a, b, options) => router({ a }, () => "a", { otherwise: b, ...options }), 1],
  [
    "conditional",
    (a, b, options) =>
      conditional(
        [
          [always, a],
          [never, b],
        ],
        options,
      ),
    1,
  ],
  ["loop", (a, _b, options) => loop(a, { until: never, ...options }), 1],
];

describe.each(KINDS)("%s", (kind, compose, started) => {
  it("on cancel rejects once, stops its members, starts no more and leaves no rejection", async () => {
    const unhandled = vi.fn();
    process.on("unhandledRejection", unhandled);
    onTestFinished(() => void process.off("unhandledRejection", unhandled));
    const members = scripted("a", "b");
    const calls = () => members.flatMap((member) => member.calls);
    const controller = new AbortController();
    // Nested, and as a stream whose reply no one reads.
    const nested = sequential([appending("first"), fallback([compose(...members), members[1]])]);
    const read = stream(nested, hi, { signal: controller.signal })[Symbol.asyncIterator]().next();
    await turn();
    const signals = calls().map(({ call }) => call.signal);
    controller.abort();
    expect(signals.map(({ aborted }) => aborted)).toEqual(Array(started).fill(true));
    await expect(read).rejects.toMatchObject({ code: "cancelled" });
    for (const { fail } of calls()) fail(new Error("Late."));
    await turn();
    expect(calls()).toHaveLength(started);
    expect(unhandled).not.toHaveBeenCalled();
  });

  it("fails at the deadline with a timeout of the caller's own", async () => {
    const { result } = start(compose(...scripted("a", "b")), { timeoutMs: 5 });
    expect(await result).toMatchObject({ code: "timeout", local: true });
  });

  it("takes plain classes, hands them the history, and closes each once", async () => {
    const history = [message("earlier")];
    class Plain {
      name = "plain";
      seen = [];
      closed = 0;
      async process(input) {
        this.seen.push(input.metadata.history);
        return reply("done");
      }
      close() {
        this.closed++;
      }
    }
    const plain = new Plain();
    const agent = compose(plain, plain);
    await agent.process(message("hi", { metadata: { history } }));
    await agent.close();
    expect(plain.seen.length).toBeGreaterThan(0);
    for (const seen of plain.seen) expect(seen).toEqual(history);
    expect(plain.closed).toBe(1);
  });

  it("closes a member once, however deep and often it is nested, and when closed twice", async () => {
    const plain = { name: "plain", process: async () => reply(""), close: vi.fn() };
    const close = vi.fn();
    const defined = defineAgent("defined", reply, { close });
    const agent = compose(sequential([plain, defined]), parallel([wrap(plain), defined, plain]));
    await agent.close();
    await agent[Symbol.asyncDispose]();
    expect([plain.close.mock.calls.length, close.mock.calls.length]).toEqual([1, 1]);
  });

  it("describes itself", () => {
    const members = scripted("a", "b");
    const names = kind === "loop" ? ["a"] : ["a", "b"];
    const { children, ...node } = describeAgent(compose(...members));
    expect(node).toMatchObject({ kind, name: `${kind}(${names.join(", ")})` });
    expect(children.map(({ name }) => name)).toEqual(names);
    const face = { name: "mine", description: "Does it." };
    expect(compose(...members, face)).toMatchObject(face);
  });

  it("refuses a bad member or option when it is made", () => {
    const [a, b] = scripted("a", "b");
    expect(() => compose(undefined, b)).toThrow(new RegExp(`^${kind}: .* must be .*agent`));
    expect(() => compose(a, b, { nmae: "x" })).toThrow(`${kind} has no option "nmae"`);
    expect(() => compose(a, b, { name: "" })).toThrow("name must be a non-empty string");
  });
});

describe("arguments", () => {
  const [a] = scripted("a");
  it.each([
    [() => sequential([]), "sequential: members must be an array with at least one entry"],
    [() => sequential(a, a), "sequential: members must be an array"],
    [() => parallel(a), "parallel: members must be an array or a record"],
    [() => parallel({}), "parallel: members must be an array or a record"],
    [() => parallel([a], { maxConcurrent: 0 }), "maxConcurrent must be a whole number"],
    [() => parallel([a], { onFailure: always }), "onFailure needs settle: true"],
    [() => router({ a }), "router: choose must be a function"],
    [() => router({ otherwise: a }, always, { otherwise: a }), "Rename the route"],
    [() => conditional([always, a]), "cases[0] must be a pair"],
    [() => loop(a, {}), "until must be a function"],
    [() => loop(a, { until: never, maxIterations: Infinity }), "maxIterations must be a finite"],
    [() => balance([a], { cooldownMs: NaN }), "cooldownMs must be a finite number"],
  ])("are checked: %#", (make, problem) => expect(make).toThrow(problem));
});

it("gives each step, branch and iteration a key of its own, the same on a retry", async () => {
  const keys = [];
  const spy = defineAgent("spy", (input, call) => {
    keys.push(call.idempotencyKey);
    return input;
  });
  const agent = sequential([
    spy,
    parallel([spy, spy]),
    loop(spy, { until: never, maxIterations: 2 }),
  ]);
  const call = toCall();
  await agent.process(hi, call);
  const first = keys.splice(0);
  await agent.process(hi, call.with({ attempt: 2 }));
  expect(new Set(first).size).toBe(5);
  expect(keys).toEqual(first);
});

it("takes its schemas from the members at its edges", () => {
  const typed = (inputSchema, outputSchema) => ({ ...appending("a"), inputSchema, outputSchema });
  const [x, y, z] = ["x", "y", "z"].map((vendor) => ({ "~standard": { vendor } }));
  expect(sequential([typed(x, y), typed(y, z)])).toMatchObject({ inputSchema: x, outputSchema: z });
  expect(fallback([typed(x, y), typed(x, z)])).toMatchObject({
    inputSchema: x,
    outputSchema: undefined,
  });
});

describe("compositions that hand the request on stand in for their member", () => {
  const nest = (agent) =>
    conditional([[always, router([balance([race([fallback([agent])])])], () => 0)]]);
  for (const { name, run } of transportContract((agent) => ({ agent: nest(agent) }))) it(name, run);
});
