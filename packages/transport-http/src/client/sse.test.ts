import { expect, it } from "vitest";
import { eventReader } from "./sse.ts";

function read(pieces, maxBytes = 1000) {
  const events = [];
  const feed = eventReader(maxBytes, (data) => events.push(data));
  for (const piece of pieces) feed(piece);
  return events;
}

it.each(["\n", "\r\n", "\r"])(
  "reads the same events at every split, with lines that end in %j",
  (end) => {
    const lines = [
      "\ufeffdata: 😀",
      "",
      ": comment",
      "",
      "event: x",
      "data:é",
      "data: 👩‍👧",
      "",
      "",
    ];
    const bytes = Buffer.from(lines.join(end));
    for (let first = 0; first <= bytes.length; first++) {
      for (let second = first; second <= bytes.length; second++) {
        const pieces = [
          bytes.subarray(0, first),
          bytes.subarray(first, second),
          bytes.subarray(second),
        ];
        expect(read(pieces)).toEqual(["😀", "é\n👩‍👧"]);
      }
    }
  },
);

it("gives no event that was cut off", () => {
  expect(read([Buffer.from("data: whole\n\ndata: half\n")])).toEqual(["whole"]);
});

it("takes an event of exactly the limit", () => {
  const pieces = [`data: ${"x".repeat(100)}`, "\r", "\n\r\n"].map((text) => Buffer.from(text));
  expect(read(pieces, 100)).toEqual(["x".repeat(100)]);
});

it.each([
  ["an event one byte too long", [`data: ${"é".repeat(50)}x\n\n`]],
  ["a line that never ends", Array(20).fill("xxxxxxxxxx").with(0, "data: ")],
  ["an event that never ends", Array(20).fill("data: xxxxxxxxxx\n")],
])("refuses %s", (_, texts) => {
  const pieces = texts.map((text) => Buffer.from(text));
  expect(() => read(pieces, 100)).toThrow("larger than 100 bytes");
});

it("refuses bytes that are not UTF-8", () => {
  expect(() => read([Buffer.of(0xff)])).toThrow("not UTF-8");
});
