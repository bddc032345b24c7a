import { defineMiddleware, reply, toAgent, wrap } from "@shalejs/core";
import { describe, expect, it } from "vitest";
import { backendContract, middlewareContract, queueContract, transportContract } from "../index.ts";

describe("a layer that only delegates", () => {
  const delegate = defineMiddleware(
    "delegate",
    (next) => (input, call) => next.process(input, call),
  );
  for (const { name, run } of middlewareContract(() => delegate)) it(name, run);
});

describe("a local agent", () => {
  for (const { name, run } of transportContract((agent) => ({ agent: toAgent(agent) })))
    it(name, run);
});

describe("the contracts catch a layer that", () => {
  const faults = [
    ["drops the call", "hands on the session", (next) => (input) => next.process(input)],
    [
      "does not stream",
      "streams chunks in order",
      (next) => (input, call) => next.process(input, call.child()),
    ],
    [
      "loses metadata",
      "passes the message in",
      (next) => async (input, call) => reply((await next.process(input, call)).content),
    ],
    [
      "replaces errors",
      "never starts over",
      (next) => (input, call) =>
        next.process(input, call).catch(() => Promise.reject(new Error("Other."))),
    ],
  ];

  it.each(faults)("%s", async (_fault, caseName, create) => {
    const layer = defineMiddleware("faulty", create);
    const suites = [
      middlewareContract(() => layer),
      transportContract((agent) => ({ agent: wrap(agent, layer) })),
    ];
    for (const suite of suites) {
      const check = suite.find(({ name }) => name.startsWith(caseName));
      await expect(check.run()).rejects.toMatchObject({ name: "AssertionError" });
    }
  });
});

it("refuses a misspelt option, which would leave checks out", () => {
  expect(() => queueContract(() => {}, { durabel: true })).toThrow('has no option "durabel"');
  expect(() => backendContract({ cache() {}, ratelimit() {} })).toThrow('no option "ratelimit"');
  expect(() => middlewareContract(() => {}, { holdChunks: true })).toThrow(
    'no option "holdChunks"',
  );
});
