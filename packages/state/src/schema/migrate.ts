import { AgentError } from "@shalejs/core";
import { kindOf, messageOf } from "../errors.ts";
import { type Data, isRecord } from "../value/record.ts";

/** By the version that each reads, the functions that give the data of the version after it. */
export type Migrations = Readonly<
  Record<number, (old: Record<string, unknown>) => Record<string, unknown>>
>;

export function checkMigrations(version: number, migrations: Migrations): void {
  for (const [key, migration] of Object.entries(migrations)) {
    if (!isVersion(Number(key)) || Number(key) >= version) {
      throw new TypeError(
        `defineState: a migration is keyed by the version it reads, which for version ${version} cannot be ${key}.`,
      );
    }
    if (typeof migration !== "function") {
      throw new TypeError(`defineState: migration ${key} must be a function.`);
    }
  }
}

export function isVersion(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 1;
}

export function migrate(data: unknown, from: number, to: number, migrations: Migrations): Data {
  const refuse = (problem: string, cause?: unknown) =>
    new AgentError("invalid_input", `The stored state ${problem}.`, {
      details: { version: from },
      ...(cause !== undefined && { cause }),
    });
  if (!isRecord(data)) throw refuse(`is ${kindOf(data)}, not an object`);
  if (!isVersion(from)) throw refuse("has no version, which is a whole number from 1");
  if (from > to) throw refuse(`has version ${from}, which is newer than this schema's ${to}`);

  let current = data;
  for (let version = from; version < to; version++) {
    const migration = migrations[version];
    if (migration === undefined) {
      throw refuse(
        `has version ${from}, and the schema has no migration from ${version}. If its data needs no change, add { ${version}: (old) => old }`,
      );
    }
    try {
      current = migration({ ...current });
    } catch (error) {
      throw refuse(`failed in the migration from version ${version}: ${messageOf(error)}`, error);
    }
    if (!isRecord(current)) {
      throw refuse(`was not returned as a plain object by the migration from version ${version}`);
    }
  }
  return current;
}
