import { expect, it } from "vitest";
import { decodeText } from "./decode-text.ts";

const TEXT = "Café tides 🌊\nand the moon \ufffd\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

it.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ["UTF-16 LE", utf16(`\ufeff${TEXT}`)],
  ["UTF-16 BE", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16 LE with no mark", utf16(TEXT)],
  ["UTF-16 BE with no mark", utf16(TEXT).swap16()],
])("reads %s like a clean file", (_name, bytes) => {
  expect(decodeText(bytes, "a.txt")).toBe(TEXT);
});

it.each([
  [Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13]), "a.txt is binary"],
  [Buffer.alloc(64), "a.txt is binary"],
  [Buffer.from("Café", "latin1"), "a.txt is not valid UTF-8"],
  [Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0]), "a.txt is UTF-32"],
])("names why it refuses what is not such text (%#)", (bytes, problem) => {
  expect(() => decodeText(bytes, "a.txt")).toThrow(problem);
});
