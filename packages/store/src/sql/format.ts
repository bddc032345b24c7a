import { AgentError } from "@shalejs/core";
import type { Database, Steps } from "./database.ts";

/** How a database's tables are made and versioned. */
export interface Format {
  /** The package to upgrade when the tables are newer than it. Default: "@shalejs/store". */
  readonly owner?: string;
  /** The statements of `migrations[n]` turn format n into n + 1. Released ones never change. */
  readonly migrations: readonly (readonly string[])[];
  /** Gives 0 where there is no store yet, and refuses what is someone else's. */
  read(name: string): Steps<number>;
  mark(version: number): string;
}

/** Brings the tables up to date, wholly or not at all. Of several processes, the first does it. */
export function migrate(database: Database, format: Format, name: string): Promise<void> {
  return database.write("format", function* () {
    const found = yield* readFormat(format, name);
    if (found === format.migrations.length) return;
    for (const sql of format.migrations.slice(found).flat()) yield [sql];
    yield [format.mark(format.migrations.length)];
  });
}

export function* readFormat(format: Format, name: string): Steps<number> {
  const found = yield* format.read(name);
  const known = format.migrations.length;
  if (found <= known) return found;
  throw refusal(
    `${name} has format ${found}, and this release reads up to format ${known}. ` +
      `Upgrade ${format.owner ?? "@shalejs/store"}.`,
  );
}

/** Says that a database cannot serve as a store. Its path or address is not for remote callers. */
export function refusal(problem: string, cause?: unknown): AgentError {
  const options = { expose: false, ...(cause === undefined ? {} : { cause }) };
  return new AgentError("invalid_input", `${problem} Nothing was changed.`, options);
}
