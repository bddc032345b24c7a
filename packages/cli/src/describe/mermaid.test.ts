import fc from "fast-check";
import { expect, test } from "vitest";
import { oneLine } from "../terminal.ts";
import { asMermaid } from "./mermaid.ts";

const tree = (name, label) => ({
  name: "all",
  kind: "parallel",
  options: { limit: 2 },
  children: [{ name, kind: "agent", label, children: [] }],
});

test("draws a node for each member, with its label on the arrow", () => {
  expect(asMermaid([tree("mood", "left")]).split("\n")).toEqual([
    "flowchart TD",
    '  n0["parallel all<br>limit=2"]',
    '  n1["agent mood"]',
    '  n0 -->|"left"| n1',
  ]);
});

test("keeps any name and label as text", () => {
  const marks = ['"]', "\n", "<b>", "`", "%%{init}%%", "#35;", "|", "$$", "fa:fa-car", "*", "é🌊"];
  const texts = fc.string({ unit: fc.oneof(fc.constantFrom(...marks), fc.string()) });
  const decoded = (text) => text.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code));
  const property = fc.property(texts, (text) => {
    const lines = asMermaid([tree(text, `x${text}`)]).split("\n");
    expect(lines).toHaveLength(4);
    const name = /^ {2}n1\["(.*)"\]$/.exec(lines[2])[1];
    const label = /^ {2}n0 -->\|"(.*)"\| n1$/.exec(lines[3])[1];
    expect((name + label).replace(/#\d+;/g, "")).not.toMatch(/["<>`%#|$:*_&\\[\]]/);
    expect([decoded(name), decoded(label)]).toEqual([
      oneLine(`agent ${text}`),
      oneLine(`x${text}`),
    ]);
  });
  fc.assert(property, { seed: 1 });
});
