import { expect, it } from "vitest";
import { render } from "./template.ts";

const payload = { name: "Ann", count: 0, user: { tags: ["a", "b"] }, text: "{{name}} $&" };

it.each([
  ["{{name}} has {{ count }}", "Ann has 0"],
  ["{{ user.tags[1] }} of {{user.tags}}", 'b of ["a","b"]'],
  ["{{- name | upcase -}}", "Ann"],
  ["{{state}}, {{result.state}}, {{params.name}}", "done, done, Ann"],
  ["{{text}}", "{{name}} $&"],
  ["[{{missing.field}}{{constructor}}{{name.length}}{{}}]", "[]"],
  ["{{missing}}", undefined],
  ["{% if count %}some{% else %}none{% endif %}", undefined],
])("renders %s", (template, expected) => {
  expect(render(template, payload, { state: "done" })).toBe(expected);
});
