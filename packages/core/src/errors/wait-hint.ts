import { field } from "./causes.ts";

const NUMBER = /^\d+(\.\d+)?$/;
// `Date.parse` makes a date of almost anything. Each HTTP date format starts with a weekday.
const HTTP_DATE = /^(Mon|Tue|Wed|Thu|Fri|Sat|Sun).* \d\d:\d\d:\d\d /;

/** The wait that a failed HTTP response asks for, wherever its client library put the headers. */
export function waitHintMs(error: unknown): number | undefined {
  const headers =
    field(error, "headers") ??
    field(error, "responseHeaders") ??
    field(field(error, "response"), "headers");

  const milliseconds = header(headers, "retry-after-ms");
  if (NUMBER.test(milliseconds)) return Number(milliseconds);

  const retryAfter = header(headers, "retry-after");
  if (NUMBER.test(retryAfter)) return Number(retryAfter) * 1000;
  if (!HTTP_DATE.test(retryAfter)) return undefined;
  const date = Date.parse(retryAfter.endsWith("GMT") ? retryAfter : `${retryAfter} GMT`);
  return Number.isNaN(date) ? undefined : Math.max(0, date - Date.now());
}

function header(headers: unknown, name: string): string {
  if (typeof headers !== "object" || headers === null) return "";
  const get = field(headers, "get");
  const value =
    typeof get === "function"
      ? get.call(headers, name)
      : Object.entries(headers).find(([key]) => key.toLowerCase() === name)?.[1];
  return String(value ?? "").trim();
}
