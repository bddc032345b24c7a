import { createPublicKey } from "node:crypto";
import { AgentError, type Principal } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { JWTPayload, JWTVerifyGetKey } from "jose";
import { displayUrl, isLoopback } from "../address.ts";
import { TEXT_LIST } from "../option-rules.ts";
import type { Authenticator } from "./authenticator.ts";

/** Give one of `jwksUrl`, `publicKey` and `secret`. */
export interface JwtAuthOptions {
  /** Where the issuer publishes its keys. They are cached, and read again for an unknown key id. */
  jwksUrl?: string;
  /** The issuer's public key or certificate, as PEM text. */
  publicKey?: string;
  /** A secret of at least 32 bytes, shared with the issuer. */
  secret?: string;
  /** The `iss` to accept. Default: any. */
  issuer?: string | readonly string[];
  /** The `aud` to accept. It is required with `jwksUrl`, whose keys sign for other services too. */
  audience?: string | readonly string[];
  /** Default: all that suit the key. */
  algorithms?: readonly string[];
  /** The claim that holds the user's id. Default: `sub`. */
  userClaim?: string;
  /** The claim that holds the scopes, as a list or spaced text. Default: `scope`, else `scp`. */
  scopesClaim?: string;
  /** How far the issuer's clock may be from this one. Default: 5,000. */
  clockToleranceMs?: number;
}

type Jose = typeof import("jose");

const MIN_SECRET_BYTES = 32;
const TEXTS = rules.either(rules.text, TEXT_LIST);
/** What a key set says of a token that it did not sign. Any other failure is the key set's own. */
const WRONG_TOKEN = /^ERR_(JWKS_NO_MATCHING_KEY|JWKS_MULTIPLE_MATCHING_KEYS|JOSE_NOT_SUPPORTED)$/;

/**
 * Accepts signed JSON Web Tokens as bearer tokens.
 *
 * @example
 * jwtAuth({ jwksUrl: "https://login.example/.well-known/jwks.json", audience: "agents" });
 */
export function jwtAuth(options: JwtAuthOptions): Authenticator {
  checkOptions("jwtAuth", options, {
    jwksUrl: rules.text,
    publicKey: rules.text,
    secret: rules.text,
    issuer: TEXTS,
    audience: options?.jwksUrl === undefined ? TEXTS : rules.required(TEXTS),
    algorithms: TEXT_LIST,
    userClaim: rules.text,
    scopesClaim: rules.text,
    clockToleranceMs: rules.nonNegative,
  });
  const keysFrom = keySource(options);
  const checks = {
    issuer: options.issuer && [options.issuer].flat(),
    audience: options.audience && [options.audience].flat(),
    algorithms: options.algorithms && [...options.algorithms],
    clockTolerance: (options.clockToleranceMs ?? 5000) / 1000,
  };
  let loading: Promise<{ jose: Jose; keys: JWTVerifyGetKey }> | undefined;

  return async ({ token }) => {
    if (token === undefined) return undefined;
    loading ??= import("jose").then((jose) => ({ jose, keys: keysFrom(jose) }));
    const { jose, keys } = await loading;
    try {
      return principalOf((await jose.jwtVerify(token, keys, checks)).payload, options);
    } catch (error) {
      if (error instanceof AgentError) throw error;
      return undefined;
    }
  };
}

function keySource({
  jwksUrl,
  publicKey,
  secret,
}: JwtAuthOptions): (jose: Jose) => JWTVerifyGetKey {
  if ([jwksUrl, publicKey, secret].filter((given) => given !== undefined).length !== 1) {
    throw new TypeError("jwtAuth needs exactly one of jwksUrl, publicKey and secret.");
  }
  if (jwksUrl !== undefined) return publishedKeys(jwksUrl);
  const key = secret === undefined ? readPublicKey(publicKey as string) : readSecret(secret);
  return () => () => key;
}

function publishedKeys(address: string): (jose: Jose) => JWTVerifyGetKey {
  const url = URL.parse(address);
  if (!(url?.protocol === "https:" || (url?.protocol === "http:" && isLoopback(url.hostname)))) {
    throw new TypeError("jwtAuth: jwksUrl must be an https URL, or an http one on loopback.");
  }
  return (jose) => {
    const keys = jose.createRemoteJWKSet(url);
    return (header, token) =>
      keys(header, token).catch((cause) => {
        if (WRONG_TOKEN.test(cause?.code)) throw cause;
        // Not `unauthenticated`: the token may be good, and its owner should try again.
        const problem = `The signing keys at ${displayUrl(url)} could not be read.`;
        throw new AgentError("unavailable", problem, { cause, expose: false });
      });
  };
}

function readPublicKey(pem: string): ReturnType<typeof createPublicKey> {
  try {
    return createPublicKey(pem);
  } catch (cause) {
    throw new TypeError("jwtAuth: publicKey must be PEM text, and not a path.", { cause });
  }
}

function readSecret(secret: string): Uint8Array {
  if (Buffer.byteLength(secret) >= MIN_SECRET_BYTES) return Buffer.from(secret);
  throw new TypeError(`jwtAuth: a secret under ${MIN_SECRET_BYTES} bytes can be guessed.`);
}

function principalOf(
  claims: JWTPayload,
  { userClaim = "sub", scopesClaim }: JwtAuthOptions,
): Principal {
  const userId = claims[userClaim];
  if (typeof userId !== "string" || userId === "") {
    throw new AgentError(
      "unauthenticated",
      `The token has no "${userClaim}" claim to name its user.`,
    );
  }
  const granted = scopesClaim === undefined ? (claims.scope ?? claims.scp) : claims[scopesClaim];
  const scopes: unknown[] = typeof granted === "string" ? granted.split(" ") : [granted].flat();
  return { userId, scopes: scopes.filter((scope): scope is string => rules.text.test(scope)) };
}
