import { expect, it } from "vitest";
import { contentOf } from "./content.ts";

const inputOf = (text) => contentOf({ attributes: { "shale.input": text } }).input;

it("reads captured JSON, unless that would change it", () => {
  expect(inputOf('{"id":1}')).toEqual({ id: 1 });
  for (const text of ['{"id":12345678901234567890}', '{"id":1,"id":2}', '{"cut":"sho…', "42"])
    expect(inputOf(text)).toBe(text);
});

it("shows the whole payload of a user's type, and only the content of a recorded call", () => {
  const detail = { attributes: {}, payload: { name: "a", input: "hi" }, result: {} };
  expect(contentOf({ ...detail, type: { name: "mine" } }).input).toEqual(detail.payload);
  expect(contentOf({ ...detail, type: { name: "shale:agent" } }).input).toBe("hi");
  expect(contentOf(detail).output).toBeUndefined();
});
