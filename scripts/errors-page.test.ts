import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { RETRYABLE } from "../packages/core/src/errors/codes.ts";
import { AgentError, toCall } from "../packages/core/src/index.ts";
import { outcomeOf } from "../packages/middleware/src/outcome.ts";
import { httpStatusOf } from "../packages/wire/src/http-status.ts";

const page = readFileSync(new URL("../docs/errors.md", import.meta.url), "utf8");
const codes = Object.keys(RETRYABLE);
const ROW = /^\| \[`(\w+)`\]\(#\1\) \| .+ \| (yes|no).* \| (yes|no).* \| (\d+) \|$/gm;

it("gives each code's retry, breaker verdict and HTTP status as the source has them", () => {
  const said = (answer) => (answer ? "yes" : "no");
  const actual = codes.map((code) => {
    const error = new AgentError(code, "No.");
    const counts = outcomeOf(error, toCall()) === "failure";
    return [code, said(error.retryable), said(counts), String(httpStatusOf(error).status)];
  });
  expect(Array.from(page.matchAll(ROW), (row) => row.slice(1))).toEqual(actual);
});

it("has a section on each code, with what raises it and what to do", () => {
  const sections = page.matchAll(/^### (\w+)\n(?:(?!#).*\n)*?\| Raised by \| What to do \|/gm);
  expect(Array.from(sections, ([, code]) => code)).toEqual(codes);
});
