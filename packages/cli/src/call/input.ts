import { decodeText } from "@shalejs/core/toolkit";

const NO_INPUT = "There is nothing to send. Give the text as an argument, or on standard input.";

/** Reads piped text. Its last line end is dropped, so that `echo hi` sends what `hi` does. */
async function readStandardInput(maxBytes: number): Promise<string> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const part of process.stdin) {
    size += part.length;
    if (size > maxBytes) {
      const advice = "Send less, or raise --max-message-bytes on both ends.";
      throw new Error(`Standard input is larger than ${maxBytes} bytes. ${advice}`);
    }
    parts.push(part);
  }
  const text = decodeText(Buffer.concat(parts), "Standard input").replace(/\n$/, "");
  if (text === "") throw new Error(NO_INPUT);
  return text;
}

/** The text to send. Only `-` waits for typing, so a forgotten argument does not look like a hang. */
export async function readText(argument: string | undefined, maxBytes: number): Promise<string> {
  if (argument === undefined && process.stdin.isTTY) throw new Error(NO_INPUT);
  return argument === undefined || argument === "-" ? readStandardInput(maxBytes) : argument;
}

/** A JSON string, which is skipped, or a number. */
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Parses structured input, and refuses a number that would arrive as another. */
export function parseJsonInput(text: string): unknown {
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    throw new Error(`The input is not JSON: ${(error as Error).message}.`);
  }
  for (const [token] of text.matchAll(TOKENS)) {
    if (/^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token))) {
      throw new Error(`The number ${token} is too large to send exactly. Put it in quotes.`);
    }
  }
  return content;
}
