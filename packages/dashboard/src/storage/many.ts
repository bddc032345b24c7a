import type { Parameter, Row, Steps } from "@shalejs/store/sql";

/** Statements come in these sizes alone, since SQLite keeps each one that it has prepared. */
const SIZES = [64, 16, 4, 1];

/**
 * Makes a statement that takes any number of rows, each a list of as many values. In `sql`, `ROWS`
 * stands for them, as in `VALUES ROWS`, or `IN (ROWS)` for rows of one value.
 */
export function many(sql: string): (rows: readonly (readonly Parameter[])[]) => Steps<Row[]> {
  const texts = new Map<number, string>();

  function textFor(size: number, width: number): string {
    let text = texts.get(size);
    if (text === undefined) {
      const marks = (row: number) => Array.from({ length: width }, (_, n) => `@${row * width + n}`);
      const rows = Array.from({ length: size }, (_, row) => `(${marks(row)})`);
      text = sql.replace("ROWS", rows.join());
      texts.set(size, text);
    }
    return text;
  }

  return function* (rows) {
    const found: Row[] = [];
    let done = 0;
    for (const size of SIZES) {
      for (; rows.length - done >= size; done += size) {
        const values: Record<number, Parameter> = [];
        let count = 0;
        for (let row = done; row < done + size; row++) {
          for (const value of rows[row] ?? []) values[count++] = value;
        }
        for (const row of yield [textFor(size, count / size), values]) found.push(row);
      }
    }
    return found;
  };
}

/** The end of an INSERT that replaces these columns of a row that is there already. */
export function orReplace(key: string, columns: string): string {
  const changes = columns.split(/,\s*/).map((name) => `${name} = excluded.${name}`);
  return `ON CONFLICT (${key}) DO UPDATE SET ${changes.join(", ")}`;
}
