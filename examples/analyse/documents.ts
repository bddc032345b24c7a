import { readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { decodeText, printable } from "@shalejs/core/toolkit";
import { wordsOf } from "./agents/text.ts";

export interface Document {
  readonly name: string;
  readonly text: string;
}

const README = fileURLToPath(new URL("../../README.md", import.meta.url));
const MAX_MEGABYTES = 5;

/** Reads the files, or else the project's README. If any is unusable, it says why and exits. */
export function readDocuments(paths: readonly string[]): Document[] {
  if (paths.length === 0) return [readDocument(README, "README.md")];
  const documents = paths.flatMap((path) => {
    try {
      return readDocument(path, printable(path));
    } catch (error) {
      console.error((error as Error).message);
      return [];
    }
  });
  if (documents.length < paths.length) process.exit(1);
  return documents;
}

function readDocument(path: string, name: string): Document {
  const whole = stripVTControlCharacters(decodeText(readBytes(path, name), name));
  if (whole.trim() === "") throw new Error(`${name} is empty.`);
  const text = /\.(md|markdown)$/i.test(path) ? proseOf(whole) : whole;
  if (wordsOf(text).length === 0) throw new Error(`${name} has no words to analyse.`);
  return { name, text };
}

function readBytes(path: string, name: string): Buffer {
  try {
    const stats = statSync(path);
    if (!stats.isFile())
      throw new Error(`it is ${stats.isDirectory() ? "a folder" : "not a file"}`);
    if (stats.size > MAX_MEGABYTES * 1e6) throw new Error(`it is larger than ${MAX_MEGABYTES} MB`);
    return readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === "ENOENT" ? "there is no such file" : printable(message);
    throw new Error(`Cannot read ${name}: ${reason}.`);
  }
}

/** Markdown without its code, tables, headings and link targets. */
function proseOf(markdown: string): string {
  return markdown
    .replace(/^```[\s\S]*?^```/gm, "")
    .replace(/^[|#].*/gm, "")
    .replace(/^ *[-*] /gm, "\n")
    .replace(/\]\([^)\s]*\)|[[*`]/g, "");
}
