import { AgentError, type Awaitable } from "@shalejs/core";
import { type ByteKey, textOf } from "./names.ts";

/**
 * What differs between stores: keeping text by key. `StoreFront` has checked and encoded all that
 * arrives here. Times are milliseconds since 1970, and what has expired does not exist.
 */
export interface Backend {
  get(place: Place): Awaitable<StoredEntry | undefined>;
  put(place: Place, write: EntryWrite): Awaitable<number>;
  delete(place: Place, ifVersion: number | undefined): Awaitable<boolean>;
  list(namespace: string, range: KeyRange, contains: string): Awaitable<StoredEntry[]>;
  /** Entries that have an embedding, by distance and then by key. */
  nearest(namespace: string, query: NearestQuery): Awaitable<NearEntry[]>;
  append(place: Place, write: LogWrite): Awaitable<number>;
  read(place: Place, page: RecordPage): Awaitable<StoredRecord[]>;
  trim(place: Place, through: number): Awaitable<void>;
  deleteLog(place: Place, ifLast: number | undefined): Awaitable<boolean>;
  listLogs(namespace: string, range: KeyRange): Awaitable<StoredLog[]>;
  close(): Awaitable<void>;
}

export interface Place {
  readonly namespace: string;
  readonly key: ByteKey;
}

export interface Embedding {
  /** Names the model and its dimension. Only vectors of one model are compared. */
  readonly model: string;
  /** Of length 1. */
  readonly vector: Float32Array;
}

export interface EntryWrite {
  readonly text: string;
  readonly ifVersion: number | undefined;
  readonly ttlMs: number | undefined;
  readonly embedding: Embedding | undefined;
}

export interface StoredEntry {
  readonly key: ByteKey;
  readonly text: string;
  readonly version: number;
  readonly updatedAt: number;
  readonly expiresAt: number | undefined;
}

/** The keys from `from` up to, but not including, `to`. */
export interface KeyRange {
  readonly from: ByteKey;
  readonly to: ByteKey;
  readonly reverse: boolean;
  readonly limit: number;
}

export interface NearestQuery extends Embedding {
  /** Only entries whose text holds this. */
  readonly contains: string;
  readonly after: Pick<NearEntry, "distance" | "key">;
  readonly limit: number;
}

/** The distance of a vector from another model. It sorts first, so it cannot go unnoticed. */
export const OTHER_MODEL = -1;

export interface NearEntry extends StoredEntry {
  readonly model: string;
  /** 1 less the cosine similarity, or `OTHER_MODEL`. */
  readonly distance: number;
}

export interface LogWrite {
  readonly texts: readonly string[];
  readonly ifLast: number | undefined;
  readonly ttlMs: number | undefined;
}

export interface RecordPage {
  readonly after: number;
  readonly reverse: boolean;
  readonly limit: number;
}

export interface StoredRecord {
  readonly position: number;
  readonly text: string;
}

export interface StoredLog {
  readonly key: ByteKey;
  readonly last: number;
  readonly updatedAt: number;
}

/** Fails as `conflict` unless a write's condition holds. */
export function checkCondition(
  condition: "ifVersion" | "ifLast",
  { key }: Place,
  expected: number | undefined,
  actual = 0,
): void {
  if (expected === undefined || expected === actual) return;
  const [kind, state] =
    condition === "ifVersion" ? ["entry", "has version"] : ["log", "ends at position"];
  const found = actual === 0 ? "does not exist" : `${state} ${actual}`;
  throw new AgentError(
    "conflict",
    `The ${kind} ${JSON.stringify(textOf(key))} ${found}, and ${condition} was ${expected}. ` +
      "Nothing was changed.",
    { details: { expected, actual } },
  );
}
