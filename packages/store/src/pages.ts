import type { Awaitable, ListOptions, PageOptions } from "@shalejs/core";
import type { KeyRange, RecordPage } from "./backend.ts";
import { type ByteKey, bytesOf, PAST_ALL_KEYS } from "./names.ts";

const DEFAULT_LIMIT = 1000;
/** Stands for `Infinity` in SQL. */
const NO_END = Number.MAX_SAFE_INTEGER;
const MAX_SCAN_ROWS = 1000;

export function keyRange(options: ListOptions): KeyRange {
  const { prefix = "", after, reverse = false, limit = DEFAULT_LIMIT } = options;
  const from = bytesOf(prefix);
  const range = { from, to: from + PAST_ALL_KEYS, reverse, limit: Math.min(limit, NO_END) };
  return after === undefined ? range : past(range, bytesOf(after));
}

/** What is left of a range after a key, in the range's own direction. */
export function past(range: KeyRange, key: ByteKey): KeyRange {
  if (range.reverse) return key < range.to ? { ...range, to: key } : range;
  return key >= range.from ? { ...range, from: `${key}\0` } : range;
}

export function recordPage(options: PageOptions<number>): RecordPage {
  const { reverse = false, after = reverse ? NO_END : 0, limit = DEFAULT_LIMIT } = options;
  return { after, reverse, limit: Math.min(limit, NO_END) };
}

/** Reads rows in growing batches until `pick` has given `limit` results, or the rows run out. */
export async function collect<Row, Result>(
  limit: number,
  fetch: (after: Row | undefined, limit: number) => Awaitable<Row[]>,
  pick: (row: Row) => Result | undefined,
): Promise<Result[]> {
  const results: Result[] = [];
  let last: Row | undefined;
  for (let wanted = limit; ; wanted *= 8) {
    const size = Math.min(wanted, MAX_SCAN_ROWS);
    const rows = await fetch(last, size);
    for (const row of rows) {
      const result = pick(row);
      if (result !== undefined && results.push(result) === limit) return results;
    }
    if (rows.length < size) return results;
    last = rows.at(-1);
  }
}
