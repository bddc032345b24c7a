import type { Call, Message } from "@shalejs/core";
import { comparableText, requestOf } from "../request-text.ts";
import type { CachePolicy } from "./options.ts";

/** The text that a reply is kept under, or `undefined` if the request can have none. */
export function cacheKey(
  agent: string,
  input: Message,
  call: Call,
  { key, sharedBy }: CachePolicy,
): string | undefined {
  const request = key ? key(input, call) : requestOf(input);
  if (request === undefined) return undefined;
  if (request instanceof Promise) {
    throw new TypeError(`The cache key for agent "${agent}" is a promise. Return the key itself.`);
  }
  const { auth } = call;
  const everyone = sharedBy === "everyone";
  return comparableText({
    agent,
    request,
    settings: call.modelSettings,
    session: sharedBy === "session" ? call.sessionId : undefined,
    user: everyone ? undefined : call.userId,
    verified: everyone ? undefined : auth?.userId,
    // Even when all users share, one with fewer rights gets no reply that was made with more.
    scopes: auth && [...new Set(auth.scopes)].sort(),
  });
}
