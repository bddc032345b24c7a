import { AgentError, type Principal } from "@shalejs/core";
import { authenticate, checkBrowser, type Headers, type HostSettings } from "@shalejs/wire";
import type { Route } from "./route.ts";

/**
 * Keeps out every web page but the dashboard's own and those that are listed. It gives the headers
 * that let a listed one read the answer.
 */
export function admitOrigin(
  headers: Headers,
  settings: HostSettings,
  loopback: boolean,
): Record<string, string> {
  const { origin, host } = headers;
  // A name that is pointed at this machine passes for our own here, and is refused for its Host.
  if (origin === undefined || URL.parse(String(origin))?.host === String(host).toLowerCase()) {
    checkBrowser({ host }, settings, loopback);
    return {};
  }
  checkBrowser(headers, settings, loopback);
  return { "access-control-allow-origin": String(origin), vary: "origin" };
}

export async function authorize(
  { scope }: Route,
  headers: Headers,
  { auth }: HostSettings,
): Promise<Principal | undefined> {
  if (auth === undefined || scope === "none") return undefined;
  const principal = await authenticate(auth, headers);
  if (scope === "token" || principal.scopes.includes(scope)) return principal;
  throw new AgentError("forbidden", `This needs a token with the scope ${scope}.`);
}
