import fc from "fast-check";
import { expect, it } from "vitest";
import { assemble, runOf, spanOf } from "./summary.ts";

const used = (inputTokens) => ({ inputTokens, outputTokens: 0, costUsd: 0 });
const reported = (inputTokens) => [{ name: "usage.reported", at: 0, attributes: { inputTokens } }];
const base = { name: "s", kind: "internal", status: "complete", startedAt: 1, endedAt: 2 };
const traced = (id, tracedParent?, more = {}) => ({
  ...base,
  source: "traced",
  id,
  tracedParent,
  ...more,
});
const recorded = (id, more = {}) => ({ ...base, source: "recorded", id, ...more });
const tokensOf = (...heads) => runOf("r", assemble(heads), 0).usage.inputTokens;

it("adds the events of one process, but not their echo in the caller's process", () => {
  const outer = traced("a", undefined, { events: reported(10) });
  expect(tokensOf(outer, traced("b", "a", { events: reported(5) }))).toBe(15);
  expect(
    tokensOf(outer, traced("b", "a", { events: reported(10), parentIn: "other process" })),
  ).toBe(10);
  expect(tokensOf(outer, traced("b", "a", { events: reported(10), service: "far" }))).toBe(10);
});

it("adds the own usage of recorded spans, but not that of another process's", () => {
  const outer = recorded("a", { twin: "t", ownUsage: used(10) });
  expect(tokensOf(outer, recorded("b", { recordedParent: "a", ownUsage: used(5) }))).toBe(15);
  expect(tokensOf(outer, recorded("b", { tracedParent: "t", ownUsage: used(10) }))).toBe(10);
});

it("does not count a recorded span beside the traced spans of its own work", () => {
  const call = recorded("call", { tracedParent: "root", ownUsage: used(10) });
  expect(tokensOf(traced("root"), call)).toBe(10);
  expect(tokensOf(traced("root"), call, traced("chat", "root", { usage: used(10) }))).toBe(10);
});

it("counts a failure once, however many spans it went up through", () => {
  const failed = (id, parent?) => traced(id, parent, { status: "failed" });
  const heads = [
    failed("call"),
    failed("try1", "call"),
    failed("chat", "try1"),
    failed("try2", "call"),
  ];
  expect(runOf("r", assemble(heads), 0).errors).toBe(2);
});

it("puts a span under the nearer of its traced and its recorded parent", () => {
  const nodes = assemble([
    traced("root"),
    recorded("a", { tracedParent: "root" }),
    recorded("b", { tracedParent: "root", recordedParent: "a" }),
    traced("inner", "root"),
    recorded("c", { tracedParent: "inner", recordedParent: "a" }),
  ]);
  expect(nodes.map((node) => `${node.parent?.id}>${node.id}`)).toEqual([
    "undefined>root",
    "root>a",
    "a>b",
    "root>inner",
    "inner>c",
  ]);
});

it("takes a chain that is deeper than the stack", () => {
  const chain = Array.from({ length: 15_000 }, (_, n) => traced(`${n}`, `${n - 1}`));
  expect(assemble(chain).at(-1).depth).toBe(14_999);
});

it("shows every span once, in any order and with any parents, and shares out all usage", () => {
  const link = fc.option(fc.nat(7).map(String), { nil: undefined });
  const part = fc.record({
    isTraced: fc.boolean(),
    parent: link,
    other: link,
    twin: link,
    tokens: fc.nat(9),
    startedAt: fc.nat(3),
  });
  const property = fc.property(fc.array(part, { minLength: 1, maxLength: 8 }), (parts) => {
    const heads = parts.map(({ isTraced, parent, other, twin, tokens, startedAt }, n) =>
      isTraced
        ? traced(`${n}`, parent, { usage: used(tokens), startedAt })
        : recorded(`r${n}`, {
            tracedParent: parent,
            recordedParent: `r${other}`,
            twin,
            ownUsage: used(tokens),
            startedAt,
          }),
    );
    const nodes = assemble(heads);
    const spans = nodes.map(spanOf);
    expect(assemble(heads.toReversed()).map(spanOf)).toEqual(spans);
    expect(nodes.flatMap((node) => [node.traced, node.recorded]).filter(Boolean)).toHaveLength(
      heads.length,
    );
    expect(new Set(spans.map(({ id }) => id)).size).toBe(spans.length);
    const shares = spans.reduce((sum, { usage }) => sum + (usage?.inputTokens ?? 0), 0);
    expect(shares).toBe(runOf("r", nodes, 0).usage.inputTokens);
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
});
