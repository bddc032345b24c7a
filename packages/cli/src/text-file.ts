import { readFileSync, statSync } from "node:fs";
import { decodeText } from "@shalejs/core/toolkit";

const MAX_FILE_BYTES = 4 * 2 ** 20;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  ENAMETOOLONG: "there is no such file",
  EACCES: "permission is denied",
};

/** Throws unless there is a file or a pipe at the path. It gives the size. */
export function checkFile(path: string, name: string = path): number {
  const stats = reading(name, () => statSync(path));
  if (stats.isFile() || stats.isFIFO()) return stats.size;
  throw cannotRead(name, `it is a ${stats.isDirectory() ? "folder" : "device"}, not a file`);
}

/** Reads settings or a certificate, however an editor saved it. Errors call the file by `name`. */
export function readTextFile(path: string, name: string = path): string {
  if (checkFile(path, name) > MAX_FILE_BYTES) throw cannotRead(name, "it is larger than 4 MiB");
  const bytes = reading(name, () => readFileSync(path));
  return decodeText(bytes, name);
}

function reading<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw cannotRead(name, REASONS[code] ?? code);
  }
}

function cannotRead(name: string, reason: string): Error {
  return new Error(`Cannot read ${name}: ${reason}.`);
}
