const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const short = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const figures = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const cents = new Intl.NumberFormat("en", { style: "currency", currency: "USD" });

/** 12,345 */
export function count(value: number): string {
  return whole.format(value);
}

/** 12.3K */
export function compact(value: number): string {
  return short.format(value);
}

/** "1 span", "2 spans" */
export function plural(value: number, one: string, many = `${one}s`): string {
  return `${count(value)} ${value === 1 ? one : many}`;
}

/** A fraction as 12.3%. */
export function percent(fraction: number): string {
  return `${figures.format(fraction * 100)}%`;
}

/** A small cost keeps two figures, since a model call is often a fraction of a cent. */
export function dollars(usd: number): string {
  if (usd === 0 || usd >= 0.1) return cents.format(usd);
  return usd < 0.000_01 ? "<$0.00001" : `$${usd.toPrecision(2)}`;
}

/** 0.42 ms, 87.5 ms, 1.25 s, 3m 20s, 2h 5m */
export function duration(ms: number): string {
  if (ms < 999.5) return `${figures.format(Math.round(ms * 100) / 100)} ms`;
  if (ms < 59_950) return `${figures.format(ms / 1000)} s`;
  const seconds = Math.round(ms / 1000);
  if (seconds < 3600) return `${Math.floor(seconds / 60)}m ${seconds % 60}s`;
  const minutes = Math.round(seconds / 60);
  return `${count(Math.floor(minutes / 60))}h ${minutes % 60}m`;
}

export function ago(ms: number, nowMs: number): string {
  const seconds = Math.floor((nowMs - ms) / 1000);
  if (seconds < -60) return dateTime(ms);
  if (seconds < 10) return "just now";
  if (seconds < 60) return `${seconds}s ago`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)}m ago`;
  return seconds < 86_400
    ? `${Math.floor(seconds / 3600)}h ago`
    : `${Math.floor(seconds / 86_400)}d ago`;
}

/** In the reader's own zone and conventions. */
export function dateTime(ms: number): string {
  return new Date(ms).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
}
