import { expect, it } from "vitest";
import { apology, fix } from "../fixtures/fixes.ts";
import { fixSchema, parseFix } from "./schema.ts";

const blocking = (pattern: string) => fix("guard", { input: { blockedPatterns: [pattern] } });
const deep = JSON.parse(`${"[".repeat(3000)}${"]".repeat(3000)}`);
const circular: Record<string, unknown> = {};
circular.self = circular;

it.each([
  [null, /^A fix is not valid/],
  [{ ...apology, id: "a b" }, /id: Give 1 to 100 letters/],
  [{ ...apology, type: "code" }, /^Fix "fallback" is not valid. type: .*'routing'/],
  [{ ...apology, trafficPercentage: 0.5 }, /trafficPercentage/],
  [{ ...apology, traffic_percentage: 5 }, /traffic_percentage/],
  [{ ...apology, target: { agents: [] } }, /target.agents/],
  [{ ...apology, target: { agents: ["*a"] } }, /only at the end/],
  [{ ...apology, target: { errorCodes: ["timeout"] } }, /MODULE.CATEGORY.DETAIL/],
  [fix("fallback", { response: "a", agent: "b" }), /exactly one/],
  [fix("fallback", { response: () => "code" }), /config.response/],
  [fix("fallback", { response: circular }), /not JSON data/],
  [fix("fallback", { response: "x".repeat(300_000) }), /at most 262144/],
  [fix("fallback", { response: deep }), /nested too deeply/],
  [fix("fallback", { model: "a" }, { target: { tools: ["b"] } }), /model cannot stand in/],
  [fix("fallback", { agent: "a" }, { target: { models: ["b"] } }), /agent cannot stand in/],
  [fix("parameter", {}), /at least one of/],
  [fix("parameter", { providerOptions: {} }), /providerOptions/],
  [fix("parameter", { maxTurns: 1 }, { target: { models: ["*"] } }), /for agents/],
  [fix("prompt", { mode: "replace" }), /instructions or examples/],
  [fix("prompt", { instructions: "a" }, { target: { tools: ["b"] } }), /cannot name tools/],
  [fix("tool", { timeoutMs: 1 }, { target: { models: ["b"] } }), /cannot name models/],
  [fix("guard", { input: { minLength: 2, maxLength: 1 } }), /above maxLength/],
  [blocking("(a)\\1"), /blockedPatterns.0: Not a usable RE2 pattern/],
  [blocking("\\pL{999}".repeat(20)), /compiles to \d+ steps/],
  [fix("retry", { "\u001b[2J": 1 }), /\\u001b/],
])("refuses a bad fix, and says why (%#)", (value, reason) => {
  expect(() => parseFix(value)).toThrow(reason);
});

it("gives a copy, which a later change to the original does not reach", () => {
  const original = fix("fallback", { response: { text: "a" } });
  const parsed = parseFix(original);
  original.config.response.text = "b";
  expect(parsed.config).toEqual({ response: { text: "a" } });
});

it("writes itself as JSON Schema, with each of the seven types", () => {
  const { oneOf } = fixSchema["~standard"].jsonSchema.input({ target: "draft-07" });
  const types = oneOf.map(({ properties }) => properties.type.const);
  expect(types).toEqual(["prompt", "parameter", "tool", "retry", "fallback", "guard", "routing"]);
});
