import { expect, it } from "vitest";
import { isMessage, message, reply } from "./index.ts";

it("makes plain objects with the role of the speaker", () => {
  const timestamp = new Date(5);
  expect(message("hi", { timestamp })).toStrictEqual({
    role: "user",
    content: "hi",
    metadata: {},
    timestamp,
  });
  expect(reply("hi").role).toBe("agent");
  expect(reply("hi", { role: "tool" }).role).toBe("tool");
});

it("cannot be changed, down to nested metadata", () => {
  const made = message("hi", { metadata: { tags: ["a"], user: { plan: "free" } } });
  expect(() => Object.assign(made, { content: "changed" })).toThrow(TypeError);
  expect(() => Object.assign(made.metadata, { extra: 1 })).toThrow(TypeError);
  expect(() => made.metadata.tags.push("b")).toThrow(TypeError);
  expect(() => Object.assign(made.metadata.user, { plan: "paid" })).toThrow(TypeError);
});

it("leaves the caller's own objects as they were", () => {
  const metadata = { tags: ["a"] };
  const made = message("hi", { metadata });
  metadata.tags.push("b");
  expect(made.metadata).toEqual({ tags: ["a"] });
});

it("keeps messages in a history without copying them", () => {
  const earlier = message("first");
  expect(message("second", { metadata: { history: [earlier] } }).metadata.history[0]).toBe(earlier);
});

it("refuses an unknown role, and metadata that holds itself", () => {
  expect(() => message("hi", { role: "robot" })).toThrow(/"robot" is not a role/);
  const loop = {};
  loop.self = loop;
  expect(() => message("hi", { metadata: loop })).toThrow(/holds itself/);
});

it("tells messages from content that only looks like one", () => {
  expect(isMessage(message("hi"))).toBe(true);
  expect(isMessage(structuredClone(message("hi")))).toBe(true);
  expect(isMessage({ role: "user", content: "hi" })).toBe(false);
  expect(isMessage(null)).toBe(false);
});
