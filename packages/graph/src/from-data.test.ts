import { defineAgent, reply } from "@shalejs/core";
import { expect, it } from "vitest";
import { Work } from "./fixtures/states.ts";
import { graphFromData } from "./index.ts";

const agents = [
  defineAgent("size", ({ content }) => reply(content.length > 3 ? "long" : "short")),
  defineAgent("upper", ({ content }) => reply(content.toUpperCase())),
  defineAgent("echo", ({ content }) => reply(content)),
];
const DATA = JSON.parse(`{
  "name": "sorter",
  "entry": "size",
  "nodes": {
    "size": {},
    "shout": { "agent": "upper", "onError": "both" },
    "both": { "agent": "echo", "input": ["size", "shout"], "output": "result" }
  },
  "routes": [{ "from": "size", "on": "size", "to": { "long": "shout" }, "otherwise": "both" }],
  "edges": [["shout", "both"]]
}`);

it.each([
  ["tides", { size: "long", shout: "TIDES" }],
  ["sea", { size: "short" }],
  [[1, 2, 3, 4], { size: "long" }],
])("runs a graph from plain data on %j", async (input, result) => {
  expect((await graphFromData(DATA, agents).build().run({ input })).state.result).toEqual(result);
});

it("takes a schema of your own", async () => {
  const data = { name: "g", entry: "upper", nodes: { upper: { input: "text", output: "other" } } };
  expect((await graphFromData(data, agents, Work).build().run({ text: "a" })).state.other).toBe(
    "A",
  );
});

it.each([
  [{ version: 2 }, "reads version 1"],
  [{ edge: [] }, '"edge"'],
  [{ nodes: { size: { agent: 7 } } }, "nodes.size.agent"],
  [{ nodes: { size: { agent: "./module.js:run" } } }, "The agents are: size, upper, echo"],
  [{ nodes: { size: { input: "inptu" } } }, 'nodes.size.input names the field "inptu"'],
  [{ edges: [["shout", "bot"]] }, 'no node "bot"'],
])("says what is wrong with %j", (change, problem) => {
  expect(() => graphFromData({ ...DATA, ...change }, agents).build()).toThrow(problem);
});
