import type { Fix } from "../fix/fix.ts";

/**
 * What a runtime asks of a dashboard. Each request has `Authorization: Bearer <token>` and
 * `?project=<project>`, if the runtime has those.
 */
export const FIX_PROTOCOL = {
  version: 1,
  /** GET gives a `FixSet`. With an `ETag`, it may answer `If-None-Match` with 304. */
  activePath: "/v1/fixes/active",
  /**
   * GET gives server-sent events. Any event with data makes the runtime fetch the set at once, as
   * does connecting, so a server must be listening for changes before it sends its headers.
   */
  eventsPath: "/v1/fixes/events",
  /** A server sends a comment this often. A runtime connects again after three times as long. */
  heartbeatMs: 15_000,
  /** POST takes a `FixReport` as JSON. Any 2xx accepts it. */
  reportsPath: "/v1/fixes/reports",
  /** No report is larger. */
  maxReportBytes: 1_000_000,
} as const;

/** The fixes in force, as a dashboard sends them and as a file holds them. */
export interface FixSet {
  readonly version: 1;
  readonly fixes: readonly Fix[];
}
