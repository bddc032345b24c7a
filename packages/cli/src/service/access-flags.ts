import { type Authenticator, bearerAuth, jwtAuth, type ServeOptions } from "@shalejs/remote";
import type { Command } from "commander";
import { checkNeeds, repeated, type TlsFlags, tlsFrom, tokenFrom } from "../flags.ts";
import { eitherAuth } from "./either-auth.ts";
import { checkCertificate, checkListenUrl } from "./exposure.ts";

export interface AccessFlags extends TlsFlags {
  jwksUrl?: string;
  jwtIssuer?: string;
  jwtAudience?: string;
  allowUnauthenticated?: boolean;
  allowOrigin?: string[];
  allowHost?: string[];
}

/** A flag that names variables with tokens, and the scopes that those tokens have. */
export type TokenFlag = readonly [
  flag: string,
  variables: readonly string[] | undefined,
  scopes: readonly string[],
];

const ADVICE = { auth: "Give --token-env or --jwks-url", tls: "Give --tls-cert and --tls-key" };

/** Adds the flags that every server takes after those for its tokens. */
export function addAccessFlags(command: Command): Command {
  return command
    .option("--jwks-url <url>", "accept JWTs that are signed by these keys")
    .option("--jwt-issuer <issuer>", "who must have issued a JWT")
    .option("--jwt-audience <audience>", "whom a JWT must be meant for")
    .option("--allow-unauthenticated", "serve a public address with no auth")
    .option("--allow-origin <origin>", "a web page that may call; repeatable", repeated)
    .option("--allow-host <name>", "another Host name to answer to; repeatable", repeated)
    .option("--tls-cert <file>", "the server's certificate chain")
    .option("--tls-key <file>", "the certificate's key")
    .option("--tls-ca <file>", "require client certificates that this authority signed");
}

/** Who may call a server at these URLs. It refuses what would be open to the network by oversight. */
export function accessFrom(
  flags: AccessFlags,
  tokenFlags: readonly TokenFlag[],
  listen: readonly string[],
): Pick<ServeOptions, "auth" | "tls" | "allowedOrigins" | "allowedHosts"> {
  checkNeeds(flags, [
    ["jwksUrl", "jwtAudience"],
    ["jwtIssuer", "jwksUrl"],
    ["jwtAudience", "jwksUrl"],
  ]);
  const { jwksUrl, jwtIssuer: issuer, jwtAudience: audience, allowUnauthenticated = false } = flags;
  const jwt = jwksUrl === undefined ? undefined : jwtAuth({ jwksUrl, issuer, audience });
  const access = { auth: eitherAuth(tokenAuth(tokenFlags), jwt), tls: tlsFrom(flags) };
  for (const url of listen) checkListenUrl(url, access, allowUnauthenticated, ADVICE);
  if (access.tls) checkCertificate(access.tls, listen);
  return { ...access, allowedOrigins: flags.allowOrigin, allowedHosts: flags.allowHost };
}

/** Each token is a user, who is named after its variable. */
function tokenAuth(tokenFlags: readonly TokenFlag[]): Authenticator | undefined {
  const entries = tokenFlags.flatMap(([flag, variables = [], scopes]) =>
    variables.map((userId) => [tokenFrom(userId, flag), { userId, scopes }] as const),
  );
  if (new Map(entries).size < entries.length) {
    throw new Error("Two variables hold the same token, so their users could not be told apart.");
  }
  return entries.length === 0 ? undefined : bearerAuth(Object.fromEntries(entries));
}
