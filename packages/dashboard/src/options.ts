import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";
import type { HostOptions } from "@shalejs/wire";
import { checkFixesOptions, type FixesOptions } from "./fixes/options.ts";
import type { FanOut } from "./live/fan-out.ts";

export interface DashboardOptions
  extends Pick<HostOptions, "auth" | "tls" | "allowedOrigins" | "allowedHosts"> {
  /** 0 picks a free one. Default: 7400. */
  port?: number;
  /** The address to listen on. Default: "127.0.0.1". */
  host?: string;
  /** `sqlite:PATH` or `postgres://…`. Default: "memory:", whose runs go when it is closed. */
  store?: string;
  /** How long a run is kept after its last span came. Default: 7 days. */
  retentionMs?: number;
  /** Past this many, the oldest runs are deleted early. Default: 1,000,000. */
  maxRuns?: number;
  /** The largest request body, after decompression. Default: 16 MiB. */
  maxMessageBytes?: number;
  /** How much may wait for the database before senders are told to retry. Default: 64 MiB. */
  maxPendingBytes?: number;
  /** How many pages and runtimes may listen for changes. Default: 10,000. */
  maxStreams?: number;
  /** Carries live updates between servers on one Postgres. You close it. Default: none. */
  fanOut?: FanOut;
  /** How fixes are proposed and tried. */
  fixes?: FixesOptions;
  /** Gets each unexpected error. Default: prints it to standard error. */
  onError?: (error: unknown) => void;
}

const LIST: OptionRule = { expected: "a list of strings", test: Array.isArray };

export function checkDashboardOptions(options: DashboardOptions): void {
  checkOptions("startDashboard", options, {
    port: {
      expected: "a whole number from 0 to 65535",
      test: (value) => rules.countOrZero.test(value) && Number(value) <= 65_535,
    },
    host: rules.text,
    store: rules.text,
    auth: rules.function,
    tls: rules.object,
    allowedOrigins: LIST,
    allowedHosts: LIST,
    retentionMs: rules.limit,
    maxRuns: rules.count,
    maxMessageBytes: rules.count,
    maxPendingBytes: rules.count,
    maxStreams: rules.count,
    fanOut: {
      expected: "an object with publish and subscribe",
      test: (value) => [Object(value).publish, Object(value).subscribe].every(rules.function.test),
    },
    fixes: rules.object,
    onError: rules.function,
  });
  if (options.fixes) checkFixesOptions(options.fixes);
}

/** Where a dashboard with these options listens. */
export function listenUrl({ host = "127.0.0.1", port = 7400, tls }: DashboardOptions): URL {
  const name = /^[\da-f.]*:[\da-f.]*:[\da-f.:]*$/i.test(host) ? `[${host}]` : host;
  const url = /[/?#@\s]/.test(name)
    ? null
    : URL.parse(`${tls ? "https" : "http"}://${name}:${port}`);
  if (url) return url;
  const example = 'a name or an address, such as "0.0.0.0"';
  throw new TypeError(`The dashboard's host must be ${example}, not ${JSON.stringify(host)}.`);
}
