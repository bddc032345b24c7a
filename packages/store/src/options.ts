import { type OptionRule, rules } from "@shalejs/core/toolkit";
import type { EmbedderSource } from "./search/embedder.ts";

export interface MemoryStoreOptions {
  /** What turns `searchText` and queries into vectors. Default: none, so there is no search. */
  embedder?: EmbedderSource;
  /** How much a memory store holds before it refuses writes. Default: 256 MiB. */
  maxBytes?: number;
}

/** A store passes over the options of the other kinds, so that the URL alone picks the kind. */
export interface StoreOptions extends MemoryStoreOptions {
  /** How long an operation waits for Postgres, or for a locked SQLite file. Default: 10,000. */
  timeoutMs?: number;
  /** The size of the Postgres pool. Stores on one URL share it, and the largest counts. Default: 10. */
  maxConnections?: number;
}

type Rules<Name extends string> = Readonly<Record<Name, OptionRule>>;

export const MEMORY_RULES: Rules<keyof MemoryStoreOptions> = {
  embedder: {
    expected: "an embedding model, or a function that gives one",
    test: (value) => typeof value === "function" || typeof Object(value).doEmbed === "function",
  },
  maxBytes: rules.limit,
};

export const STORE_RULES: Rules<keyof StoreOptions> = {
  ...MEMORY_RULES,
  timeoutMs: {
    expected: "a number above 0, and at most 2147483647",
    test: (value) => rules.positive.test(value) && (value as number) < 2 ** 31,
  },
  maxConnections: rules.count,
};

export const POSITION: OptionRule = {
  expected: "a whole number, 0 or more",
  test: (value) => Number.isSafeInteger(value) && (value as number) >= 0,
};
const STRING: OptionRule = { expected: "a string", test: (value) => typeof value === "string" };
const PAGE = { reverse: rules.boolean, limit: rules.count };

/** The rules for the options of each of a store's methods. */
export const METHOD_RULES: {
  readonly put: Rules<"ifVersion" | "ttlMs" | "searchText">;
  readonly delete: Rules<"ifVersion">;
  readonly list: Rules<"after" | "reverse" | "limit" | "prefix" | "filter">;
  readonly search: Rules<"limit" | "filter">;
  readonly append: Rules<"ifLast" | "ttlMs">;
  readonly read: Rules<"after" | "reverse" | "limit">;
  readonly deleteLog: Rules<"ifLast">;
  readonly listLogs: Rules<"after" | "reverse" | "limit">;
} = {
  put: { ifVersion: POSITION, ttlMs: rules.limit, searchText: rules.text },
  delete: { ifVersion: POSITION },
  list: { after: STRING, ...PAGE, prefix: STRING, filter: rules.object },
  search: { limit: rules.count, filter: rules.object },
  append: { ifLast: POSITION, ttlMs: rules.limit },
  read: { after: POSITION, ...PAGE },
  deleteLog: { ifLast: POSITION },
  listLogs: { after: STRING, ...PAGE },
};
