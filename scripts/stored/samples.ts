import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import type { Medium } from "./media/medium.ts";

/** Makes a new copy of a sample, and gives its URL or its path. */
export type Copy = () => Promise<string>;
export type Checks = Record<string, (copy: Copy) => void>;

const FOLDER = join(import.meta.dirname, "samples");

/** The path of every sample, from the earliest release to the latest. */
export const SAMPLES: string[] = readdirSync(FOLDER)
  .filter((release) => /^\d/.test(release))
  .sort(new Intl.Collator("en", { numeric: true }).compare)
  .flatMap((release) =>
    readdirSync(join(FOLDER, release)).map((name) => join(FOLDER, release, name)),
  );

/** Runs each format's checks on the samples of every release whose names end in `suffix`. */
export function checkSamples(
  suffix: string,
  start: (suffix: string) => Promise<Medium>,
  checks: Checks,
): void {
  const files = SAMPLES.filter((file) => file.endsWith(`.${suffix}`));
  let medium: Medium;
  beforeAll(async () => {
    medium = await start(suffix);
  }, 300_000);
  afterAll(() => medium?.close());

  it(`has checks for each *.${suffix}, and a sample for each of the checks`, () => {
    const names = files.map((file) => basename(file, `.${suffix}`));
    expect(new Set(names)).toEqual(new Set(Object.keys(checks)));
  });

  for (const file of files) {
    describe(`${basename(dirname(file))}/${basename(file)}`, () => {
      checks[basename(file, `.${suffix}`)]?.(async () => {
        const place = await medium.create();
        await medium.restore(place, file);
        return place;
      });
    });
  }
}
