import { isDeepStrictEqual } from "node:util";
import {
  type AccessOptions,
  type Authenticator,
  bearerAuth,
  type JwtAuthOptions,
  jwtAuth,
} from "@shalejs/remote";
import { eitherAuth } from "../service/either-auth.ts";
import { pemAt } from "./certificates.ts";
import type { GatewayFile } from "./load.ts";

interface Jwt {
  readonly options: JwtAuthOptions;
  readonly auth: Authenticator;
}

/** Who may call what. */
export interface Access {
  readonly options: AccessOptions;
  readonly jwt: Jwt | undefined;
}

export function buildAccess(file: GatewayFile, running?: Access): Access {
  const jwt = jwtOf(file, running?.jwt);
  return { options: { auth: eitherAuth(tokensOf(file), jwt?.auth), scopes: scopesOf(file) }, jwt };
}

function tokensOf({ config, root }: GatewayFile): Authenticator | undefined {
  if (!config.auth?.tokens) return undefined;
  const place = root.at("auth", "tokens");
  const seen = new Set<string>();
  const entries = config.auth.tokens.map(({ token, userId, scopes = ["agent:execute"] }, index) => {
    if (seen.has(token)) throw place.at(index, "token").error("An earlier entry has this token.");
    seen.add(token);
    return [token, { userId, scopes }];
  });
  return place.use(() => bearerAuth(Object.fromEntries(entries)));
}

/** An unchanged verifier is kept with the keys it has read, so a reload needs no issuer. */
function jwtOf({ config, root, folder }: GatewayFile, running: Jwt | undefined): Jwt | undefined {
  if (!config.auth?.jwt) return undefined;
  const place = root.at("auth", "jwt");
  const publicKey = pemAt(config.auth.jwt.publicKey, place.at("publicKey"), folder);
  const options = { ...config.auth.jwt, publicKey };
  if (isDeepStrictEqual(options, running?.options)) return running;
  return { options, auth: place.use(() => jwtAuth(options)) };
}

function scopesOf({ config, root }: GatewayFile): AccessOptions["scopes"] {
  const entries = Object.entries(config.agents).flatMap(([name, { scopes }]) => {
    if (scopes === undefined) return [];
    if (config.auth) return [[name, scopes]];
    throw root.at("agents", name, "scopes").error("Scopes need auth at the top of the file.");
  });
  return Object.fromEntries(entries);
}
