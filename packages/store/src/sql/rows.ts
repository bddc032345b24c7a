import type { KeyRange, Place } from "../backend.ts";
import type { ByteKey } from "../names.ts";
import type { Parameter, Row, Statement } from "./database.ts";

export const HERE = "namespace = @namespace AND key = @key";
export const LIVE = "(expires_at IS NULL OR expires_at > @now)";
export const EXPIRY = "@now + CAST(@ttlMs AS bigint)";

export function at({ namespace, key }: Place): Record<string, Parameter> {
  return { namespace, key: blobOf(key) };
}

export function blobOf(key: ByteKey): Uint8Array {
  return Buffer.from(key, "latin1");
}

export function keyOf(row: Row): ByteKey {
  return Buffer.from(row.key as ArrayBuffer).toString("latin1");
}

/** Completes `SELECT … WHERE … AND` into a page of a namespace's live rows. */
export function pageOf(
  [select, parameters]: Statement,
  namespace: string,
  { from, to, reverse, limit }: KeyRange,
): Statement {
  return [
    `${select} namespace = @namespace AND key >= @from AND key < @to AND ${LIVE}
     ORDER BY key ${reverse ? "DESC" : "ASC"} LIMIT @limit`,
    { ...parameters, namespace, from: blobOf(from), to: blobOf(to), limit },
  ];
}
