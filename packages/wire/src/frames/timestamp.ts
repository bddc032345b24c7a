/** Remembers the last answer: under load most timestamps repeat, and formatting one is slow. */
function lastOf(): (ms: number) => string {
  let lastMs = Number.NaN;
  let lastText = "";
  return (ms) => {
    if (ms !== lastMs) lastText = new Date(ms).toISOString();
    lastMs = ms;
    return lastText;
  };
}

const forClock = lastOf();
const forMessage = lastOf();
const NO_ZONE = /T[\d:.]+$/;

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
  const date = new Date(text.endsWith("Z") || !NO_ZONE.test(text) ? text : `${text}Z`);
  return Number.isNaN(date.getTime()) ? new Date() : date;
}
