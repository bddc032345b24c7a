import type { Authenticator } from "@shalejs/remote";

/** Accepts a caller whom either authenticator accepts. Given neither, there is no auth. */
export function eitherAuth(
  first: Authenticator | undefined,
  second: Authenticator | undefined,
): Authenticator | undefined {
  if (!first || !second) return first ?? second;
  return async (credentials) => (await first(credentials)) ?? second(credentials);
}
