import { remote, type ServeOptions, type TlsOptions } from "@shalejs/remote";
import { displayUrl, isLoopback } from "@shalejs/wire";
import { checkKeyPair } from "../pem.ts";

export const DEFAULT_LISTEN = "http://127.0.0.1:8080";

const ENCRYPTED = new Set(["https:", "wss:", "grpcs:", "h3:"]);

/** How the errors tell an operator to turn something on: by a flag, or by a field in a file. */
export interface Advice {
  readonly auth: string;
  readonly tls: string;
}

/** Refuses a URL that cannot be served, or that would let the whole network call by oversight. */
export function checkListenUrl(
  address: string,
  { auth, tls }: Pick<ServeOptions, "auth" | "tls">,
  allowUnauthenticated: boolean,
  advice: Advice,
): void {
  // Both ends take the same URLs, and a client opens nothing until it is called.
  remote(address);
  const url = new URL(address);
  const encrypted = ENCRYPTED.has(url.protocol);
  if (encrypted && tls?.cert === undefined) {
    throw new Error(`Serving ${url.protocol}// needs a certificate. ${advice.tls}.`);
  }
  // Only a queue's URL can have a password, and then Redis checks who calls.
  const verified =
    auth !== undefined || (encrypted && tls?.ca !== undefined) || url.password !== "";
  if (verified || allowUnauthenticated || isLoopback(url.hostname)) return;
  const problem = `Other machines can reach ${displayUrl(url)}, and nothing checks who calls.`;
  throw new Error(`${problem} ${advice.auth}, or pass --allow-unauthenticated.`);
}

/** Refuses a certificate that no URL would use, or that could not complete a handshake. */
export function checkCertificate(tls: TlsOptions, listen: readonly string[]): void {
  if (!listen.some((address) => ENCRYPTED.has(new URL(address).protocol))) {
    throw new Error("TLS is set up, but no URL is encrypted. Listen on https, wss or grpcs.");
  }
  checkKeyPair(tls);
}
