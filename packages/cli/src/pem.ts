import { createSecureContext } from "node:tls";
import type { TlsOptions } from "@shalejs/remote";
import { readTextFile } from "./text-file.ts";

export function isPem(text: string): boolean {
  return text.includes("-----BEGIN ");
}

/** Reads a certificate or a key. Errors call the file by `name`. */
export function readPem(path: string, name: string = path): string {
  const text = readTextFile(path, name);
  if (isPem(text)) return text;
  throw new Error(`${name} is not a PEM file: it has no "-----BEGIN" line.`);
}

/** Refuses a certificate and key that could not complete a handshake. */
export function checkKeyPair(tls: TlsOptions): void {
  try {
    createSecureContext(tls);
  } catch (error) {
    const { reason, message } = error as Error & { reason?: string };
    throw new Error(`The TLS certificate and key cannot be used: ${reason ?? message}.`);
  }
}
