import { AgentError, type Awaitable, type Principal } from "@shalejs/core";

/** A request's headers, or its gRPC metadata, with names in lower case. */
export type Headers = Readonly<Record<string, string | string[] | undefined>>;

/** What a caller presented. It is the same on every transport. */
export interface Credentials {
  /** The token of an `Authorization: Bearer` header. */
  readonly token: string | undefined;
  readonly headers: Headers;
}

/** Says who is calling, or gives `undefined` to refuse. It runs for every call. */
export type Authenticator = (credentials: Credentials) => Awaitable<Principal | undefined>;

const BEARER = /^Bearer +(\S+) *$/i;

export async function authenticate(auth: Authenticator, headers: Headers): Promise<Principal> {
  const token = BEARER.exec(String(headers.authorization))?.[1];
  const principal = await auth({ token, headers });
  if (!principal) {
    const problem =
      token === undefined
        ? "This server needs credentials. Send a token, as `Authorization: Bearer <token>`."
        : "The token is not valid here, or has expired.";
    throw new AgentError("unauthenticated", problem);
  }
  // Anything looser could pass for an identity, as the text "admin:read" includes "admin".
  if (typeof principal.userId !== "string" || !Array.isArray(principal.scopes)) {
    throw new TypeError("An authenticator must give { userId, scopes } or undefined.");
  }
  return principal;
}
