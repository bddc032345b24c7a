import type { Period } from "../api/types.ts";

const MINUTE_MS = 60_000;
const DAY_MS = 1440 * MINUTE_MS;
const SPACINGS_MS = [5, 15, 60, 360, 1440, 2880].map((minutes) => minutes * MINUTE_MS);
const DATE = { month: "short", day: "numeric" } as const;
const TIME = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" } as const;

/** A few times in the period that are round on the reader's clock. */
export function roundTimes({ since, until }: Period): number[] {
  const spacing = SPACINGS_MS.find((ms) => (until - since) / ms <= 5) ?? until - since;
  const offset = new Date(until).getTimezoneOffset() * MINUTE_MS;
  const first = Math.ceil((since - offset) / spacing) * spacing + offset;
  const length = Math.ceil((until - first) / spacing);
  return Array.from({ length }, (_, index) => first + index * spacing);
}

export function axisLabel(ms: number, { since, until }: Period): string {
  return new Date(ms).toLocaleString(undefined, until - since > 2 * DAY_MS ? DATE : TIME);
}

/** A time, as exactly as it takes to tell the period's steps apart. */
export function clock(ms: number, { since, until, stepMs }: Period): string {
  return new Date(ms).toLocaleString(undefined, {
    ...(until - since >= DAY_MS && DATE),
    ...(stepMs < MINUTE_MS && { second: "2-digit" }),
    ...TIME,
  });
}
