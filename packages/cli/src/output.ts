import { printable } from "@shalejs/core/toolkit";
import { Exit } from "./exit.ts";
import { write } from "./terminal.ts";

/**
 * Writes a command's result: exactly to a file or a pipe, and harmlessly to a terminal. A reader
 * that has had enough, as `head` does, ends the command without a word.
 */
export async function print(text: string): Promise<void> {
  try {
    await write(process.stdout, process.stdout.isTTY ? printable(text) : text);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === "EPIPE" ? new Exit(0) : new Exit(1, `Cannot write the output: ${message}.`);
  }
}
