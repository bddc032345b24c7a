export type Parameter = string | number | Uint8Array | null;
export type Row = Readonly<Record<string, unknown>>;

/** SQL with its parameters as `@name`. `@now` is the time, in milliseconds since 1970. */
export type Statement = readonly [sql: string, parameters?: Readonly<Record<string, Parameter>>];

/**
 * A transaction that yields statements and gets their rows. As a generator, the same code runs
 * without a pause on SQLite, where nothing else may come between, and with awaits on Postgres.
 */
export type Steps<Result> = Generator<Statement, Result, Row[]>;

export interface Database {
  readonly kind: "sqlite" | "postgres";
  /** Names it in errors, without a password. */
  readonly name: string;
  readonly dialect: Dialect;
  read(statement: Statement): Promise<Row[]>;
  /** Runs a transaction while no other with this `lock` runs, in any process. */
  write<Result>(lock: string, steps: () => Steps<Result>): Promise<Result>;
  close(): Promise<void>;
}

/** The pieces of SQL that differ. */
export interface Dialect {
  /** Gives one row, whose `version` is above all that it gave before. */
  readonly nextVersion: string;
  /** Ends a SELECT whose rows must stay until the transaction ends. */
  readonly holdRows: string;
  /** Ends a SELECT that must pass over such rows. */
  readonly skipHeldRows: string;
  /** Whether the column `value` holds the text `@contains`. */
  readonly contains: string;
  /** The cosine distance between the column `embedding` and `@vector`. */
  readonly distance: string;
  vector(vector: Float32Array): Parameter;
}

/** Numbers a statement's parameters, as `?1` or `$1`, and gives their names in that order. */
export function numbered(sql: string, mark: "?" | "$"): { text: string; names: string[] } {
  const names: string[] = [];
  const text = sql.replace(/"[^"]*"|@(\w+)/g, (quoted, name: string | undefined) => {
    if (name === undefined) return quoted;
    return mark + (names.indexOf(name) + 1 || names.push(name));
  });
  return { text, names };
}
