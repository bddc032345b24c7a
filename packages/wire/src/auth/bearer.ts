import { createHash, timingSafeEqual } from "node:crypto";
import type { Principal } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { TEXT_LIST, TOKEN } from "../option-rules.ts";
import type { Authenticator } from "./authenticator.ts";

/**
 * Accepts a fixed set of bearer tokens, compared in constant time.
 *
 * @example
 * bearerAuth({ [secret]: { userId: "u1", scopes: ["agent:execute"] } });
 */
export function bearerAuth(tokens: Readonly<Record<string, Principal>>): Authenticator {
  const known = Object.entries(tokens).map(([token, principal]) => {
    checkOptions("A bearerAuth entry", principal, {
      userId: rules.required(rules.text),
      scopes: rules.required(TEXT_LIST),
    });
    // An unset variable used as a key becomes the text "undefined", which anyone could send.
    if (!TOKEN.test(token) || token === "undefined" || token === "null") {
      const problem = "is unset, or has a space or a character outside ASCII";
      throw new TypeError(`bearerAuth: the token for "${principal.userId}" ${problem}.`);
    }
    const scopes = Object.freeze([...principal.scopes]);
    return { digest: digestOf(token), principal: Object.freeze({ ...principal, scopes }) };
  });
  if (known.length === 0) throw new TypeError("bearerAuth needs at least one token.");

  return ({ token }) => {
    if (token === undefined) return undefined;
    const digest = digestOf(token);
    // Every entry is compared, so the time taken says nothing of which one matched.
    return known.filter((entry) => timingSafeEqual(entry.digest, digest))[0]?.principal;
  };
}

function digestOf(token: string): Buffer {
  return createHash("sha256").update(token).digest();
}
