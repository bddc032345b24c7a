import { readFileSync, statSync } from "node:fs";
import { decodeText } from "@shalejs/core";

const MAX_FILE_BYTES = 4 * 2 ** 20;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission is denied",
};

/** Throws unless there is a file or a pipe at the path. It gives the size. */
export function checkFile(path: string): number {
  const stats = reading(path, () => statSync(path));
  if (stats.isFile() || stats.isFIFO()) return stats.size;
  throw cannotRead(path, `it is a ${stats.isDirectory() ? "folder" : "device"}, not a file`);
}

/** Reads a file of settings, a certificate or a secret, however an editor saved it. */
export function readTextFile(path: string): string {
  if (checkFile(path) > MAX_FILE_BYTES) throw cannotRead(path, "it is larger than 4 MiB");
  const bytes = reading(path, () => readFileSync(path));
  return decodeText(bytes, path);
}

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw cannotRead(path, REASONS[code] ?? code);
  }
}

function cannotRead(path: string, reason: string): Error {
  return new Error(`Cannot read ${path}: ${reason}.`);
}
