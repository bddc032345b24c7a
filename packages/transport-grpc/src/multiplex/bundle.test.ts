import fc from "fast-check";
import { expect, it } from "vitest";
import { takeBundle, unbundle } from "./bundle.ts";

it("gives every message back in order, and keeps each bundle within the limit", () => {
  const sizes = fc.array(fc.constantFrom(0, 1, 127, 128, 300, 16_383, 16_384, 70_000), {
    maxLength: 40,
  });
  const check = (lengths, limit) => {
    const queue = lengths.map((length, index) => Buffer.alloc(length, index));
    const [sent, received] = [[...queue], []];
    while (queue.length > 0) {
      const { message, bytes } = takeBundle(queue, limit);
      const parts = unbundle(message);
      if (parts.length > 1) expect(message.length).toBeLessThanOrEqual(Math.min(limit, 65_536));
      expect(Buffer.concat(parts)).toHaveLength(bytes);
      received.push(...parts);
    }
    expect(received.map((part, index) => sent[index].equals(part))).toEqual(sent.map(() => true));
  };
  fc.assert(fc.property(sizes, fc.constantFrom(200, 20_000, 2 ** 24), check), { seed: 101 });
});

it("puts up to 256 messages in a bundle, and refuses one with more, or one that is cut", () => {
  const { message } = takeBundle(Array(300).fill(Buffer.of(1)), 2 ** 24);
  expect(unbundle(message)).toHaveLength(256);
  for (const bad of [
    Buffer.concat([message, message]),
    message.subarray(0, 7),
    Buffer.of(0xaa, 6, 0, 8),
  ]) {
    expect(() => unbundle(bad)).toThrow("not a bundle of up to 256 messages");
  }
});
