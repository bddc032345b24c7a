import { resolve } from "node:path";
import type { TlsOptions } from "@shalejs/remote";
import { isPem, readPem } from "../pem.ts";
import type { TlsConfig } from "./config.ts";
import type { Place } from "./place.ts";

/** A longer value is more likely a key in some other form than a path. */
const MAX_SHOWN_LENGTH = 100;

/** Gives the PEM text that a field holds or points to. */
export function pemAt(value: string | undefined, place: Place, folder: string): string | undefined {
  if (value === undefined || isPem(value)) return value;
  const name = value.length > MAX_SHOWN_LENGTH ? "this path" : value;
  return place.use(() => readPem(resolve(folder, value), name));
}

export function tlsAt(
  tls: TlsConfig | undefined,
  place: Place,
  folder: string,
): TlsOptions | undefined {
  const read = (part: keyof TlsConfig) => pemAt(tls?.[part], place.at(part), folder);
  return tls && { ca: read("ca"), cert: read("cert"), key: read("key") };
}
