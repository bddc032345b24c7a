import { expect, test } from "vitest";
import { printable } from "./printable.ts";

test("spells out what a terminal would obey, and keeps lines and tabs", () => {
  expect(printable("a\u001b[2J\r\n\té\r\u009b\u202e")).toBe(
    "a\\u001b[2J\n\té\\u000d\\u009b\\u202e",
  );
});

test("leaves JSON equal", () => {
  const value = { text: "\u001b\u007f\u2066" };
  expect(JSON.parse(printable(JSON.stringify(value)))).toEqual(value);
});
