import type { TlsOptions } from "@shalejs/remote";
import { InvalidArgumentError, Option } from "commander";
import { readPem } from "./pem.ts";

/** Parses a flag that may be given several times. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** Makes the parser of a flag that takes a whole number. */
export function wholeNumber(min: number, max: number = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export function contentOption(): Option {
  const meaning = "text sends structured content as JSON text, which Go peers need";
  return new Option("--content <style>", meaning).choices(["json", "text"]);
}

/** Reads a token from the variable that a flag names. On the command line, `ps` would show it. */
export function tokenFrom(variable: string, flag: string): string {
  const token = Object.hasOwn(process.env, variable) && process.env[variable]?.trim();
  if (token) return token;
  // What does not look like a variable's name may well be the token, and is not repeated.
  throw new Error(
    /^[A-Z][A-Z_]*\d{0,2}$/.test(variable)
      ? `${flag} names the environment variable ${variable}, which is unset or empty.`
      : `${flag} takes the name of an environment variable that is set, not the token itself.`,
  );
}

export interface TlsFlags {
  tlsCa?: string;
  tlsCert?: string;
  tlsKey?: string;
}

/** Reads the files that the TLS flags name. */
export function tlsFrom({ tlsCa, tlsCert, tlsKey }: TlsFlags): TlsOptions | undefined {
  if ((tlsCert === undefined) !== (tlsKey === undefined)) {
    throw new Error("--tls-cert and --tls-key go together. Give both.");
  }
  if (tlsCa === undefined && tlsCert === undefined) return undefined;
  const read = (path?: string) => (path === undefined ? undefined : readPem(path));
  return { ca: read(tlsCa), cert: read(tlsCert), key: read(tlsKey) };
}

/** Refuses a flag that would be ignored without another. */
export function checkNeeds<Flags>(
  flags: Flags,
  needs: readonly (readonly [flag: keyof Flags & string, needed: keyof Flags & string])[],
): void {
  for (const [flag, needed] of needs) {
    if (flags[flag] === undefined || flags[needed] !== undefined) continue;
    throw new Error(`${spelled(flag)} needs ${spelled(needed)} as well.`);
  }
}

function spelled(flag: string): string {
  return `--${flag.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
