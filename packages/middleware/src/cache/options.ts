import type { Call, Message } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { CacheBackend } from "./entries.ts";

export interface CacheOptions {
  /** How long a reply is fresh. Default: 300,000. */
  ttlMs?: number;
  /** The most replies kept in this process for each agent. Default: 1,000. */
  maxEntries?: number;
  /** The most bytes of keys and replies kept in this process for each agent. Default: 64 MiB. */
  maxBytes?: number;
  /** How long past `ttlMs` a reply is served while a new one loads in the background. Default: 0. */
  staleWhileRevalidateMs?: number;
  /** How long past `ttlMs` a reply is served if the agent is failing. Default: 0. */
  staleIfErrorMs?: number;
  /** How long a background load may take while no one waits for it. Default: 60,000. */
  refreshTimeoutMs?: number;
  /**
   * How long after a load's start an equal request joins it. A later one starts its own, so that a
   * load that hangs does not hold its key. Default: 60,000.
   */
  joinWindowMs?: number;
  /** The most loads shared at once for each agent. Any more bypass the cache. Default: 10,000. */
  maxInFlight?: number;
  /**
   * Stands for the message in the key, as any value that the codec takes; `undefined` bypasses the
   * cache. It does not change who shares a reply. Default: role, content and metadata.
   */
  key?: (message: Message, call: Call) => unknown;
  /** Who may get the same reply: one user in one session, one user, or all. Default: "session". */
  sharedBy?: "session" | "user" | "everyone";
  /** Where replies are kept. Default: in this process. */
  backend?: CacheBackend;
}

export type CachePolicy = Readonly<
  Required<Omit<CacheOptions, "key" | "backend">> & Pick<CacheOptions, "key">
>;

/** Checks the options and fills in the defaults. */
export function cachePolicy(options: CacheOptions): CachePolicy {
  checkOptions("cache", options, {
    ttlMs: rules.limit,
    maxEntries: rules.count,
    maxBytes: rules.count,
    staleWhileRevalidateMs: rules.nonNegative,
    staleIfErrorMs: rules.nonNegative,
    refreshTimeoutMs: rules.positive,
    joinWindowMs: rules.limit,
    maxInFlight: rules.count,
    key: rules.function,
    sharedBy: rules.oneOf("session", "user", "everyone"),
    backend: {
      expected: "a cache backend, with entriesOf()",
      test: (value) => rules.function.test(Object(value).entriesOf),
    },
  });
  return {
    ttlMs: options.ttlMs ?? 300_000,
    maxEntries: options.maxEntries ?? 1000,
    maxBytes: options.maxBytes ?? 64 * 2 ** 20,
    staleWhileRevalidateMs: options.staleWhileRevalidateMs ?? 0,
    staleIfErrorMs: options.staleIfErrorMs ?? 0,
    refreshTimeoutMs: options.refreshTimeoutMs ?? 60_000,
    joinWindowMs: options.joinWindowMs ?? 60_000,
    maxInFlight: options.maxInFlight ?? 10_000,
    key: options.key,
    sharedBy: options.sharedBy ?? "session",
  };
}
