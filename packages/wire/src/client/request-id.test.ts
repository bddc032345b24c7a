import { expect, test } from "vitest";
import { requestId } from "./request-id.ts";

const UUID_V4 = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;

test("each id is a version 4 UUID, and none comes twice", () => {
  const ids = Array.from({ length: 2000 }, requestId);
  expect(ids.filter((id) => !UUID_V4.test(id))).toEqual([]);
  expect(new Set(ids).size).toBe(ids.length);
});
