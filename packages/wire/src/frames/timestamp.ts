/** Remembers the last answer: under load most timestamps repeat, and converting one is slow. */
function lastOf<From, To>(convert: (from: From) => To): (from: From) => To {
  let last: { from: From; to: To } | undefined;
  return (from) => {
    if (last === undefined || last.from !== from) last = { from, to: convert(from) };
    return last.to;
  };
}

const NO_ZONE = /T[\d:.]+$/;
const format = (ms: number) => new Date(ms).toISOString();
const forClock = lastOf(format);
const forMessage = lastOf(format);
const parse = lastOf((text: string) =>
  Date.parse(text.endsWith("Z") || !NO_ZONE.test(text) ? text : `${text}Z`),
);

export function isoNow(): string {
  return forClock(Date.now());
}

/** Milliseconds in UTC, the one form that every peer reads. */
export function writeTimestamp(date: Date): string {
  const ms = date.getTime();
  return Number.isNaN(ms) ? isoNow() : forMessage(ms);
}

/** Takes 0 to 9 fractional digits. No zone means UTC, and a missing or unreadable time means now. */
export function readTimestamp(text: unknown): Date {
  if (typeof text !== "string") return new Date();
  const ms = parse(text);
  return Number.isNaN(ms) ? new Date() : new Date(ms);
}
