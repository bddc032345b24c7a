import { AgentError } from "./errors/agent-error.ts";

/** Control characters that no text file has. Tabs, line ends, form feeds and escapes are text. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const BINARY = /[\x00-\x06\x0e-\x19]/;

/**
 * Reads a text file's bytes as editors and shells save them: UTF-8 or UTF-16, with or without a
 * byte-order mark. Every line end becomes `\n`. Anything else fails as `invalid_input`.
 *
 * @param name What the error calls the text, such as its path.
 */
export function decodeText(bytes: Uint8Array, name: string): string {
  const encoding = encodingOf(bytes);
  const refuse = (problem: string) => new AgentError("invalid_input", `${name} ${problem}.`);
  if (encoding === "utf-32") throw refuse("is UTF-32. Save it as UTF-8");

  const text = new TextDecoder(encoding).decode(bytes);
  if (BINARY.test(text)) throw refuse("is binary, not text");
  if (text.includes("\ufffd") && !isValid(bytes, encoding)) {
    throw refuse(`is not valid ${encoding.toUpperCase()}. If it is text, save it as UTF-8`);
  }
  return text.replace(/\r\n?/g, "\n");
}

function encodingOf(bytes: Uint8Array): string {
  const startsWith = (...mark: number[]) => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) return "utf-32";
  if (startsWith(0xff, 0xfe)) return "utf-16le";
  if (startsWith(0xfe, 0xff)) return "utf-16be";

  // With no mark, UTF-16 shows by the zero half of each Latin letter.
  const sample = bytes.subarray(0, 512);
  const mostlyZeroAt = (parity: number) =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length > sample.length / 4;
  if (mostlyZeroAt(1)) return "utf-16le";
  return mostlyZeroAt(0) ? "utf-16be" : "utf-8";
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
