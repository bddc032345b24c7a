import type { Span, SpanEvent } from "../api/types.ts";
import type { Tone } from "../ui/controls.tsx";
import { duration, plural } from "../ui/format.ts";
import type { IconName } from "../ui/icon.tsx";

export interface Note {
  readonly text: string;
  readonly tone: Tone;
  readonly icon?: IconName;
}

/** The events that change how a call went. The rest show only in a span's details. */
const NOTABLE = new Map<string, Note>([
  ["retry.scheduled", { text: "retry", tone: "warn", icon: "retry" }],
  ["breaker.opened", { text: "breaker opened", tone: "warn", icon: "bolt" }],
  ["breaker.rejected", { text: "breaker refused", tone: "warn", icon: "bolt" }],
  ["breaker.half_opened", { text: "breaker half open", tone: "accent", icon: "bolt" }],
  ["breaker.closed", { text: "breaker closed", tone: "good", icon: "bolt" }],
  ["fallback.moved_on", { text: "fell back", tone: "accent", icon: "arrow" }],
  ["timeout.expired", { text: "timed out", tone: "warn" }],
  ["rate_limit.waited", { text: "rate limited", tone: "warn" }],
  ["bulkhead.waited", { text: "queued", tone: "neutral" }],
  ["guard.rejected", { text: "guard refused", tone: "warn" }],
  ["hedge.started", { text: "hedged", tone: "accent" }],
  ["cache.hit", { text: "cached", tone: "good" }],
  ["idempotent.replayed", { text: "replayed", tone: "good" }],
]);

export function noteOf(event: SpanEvent): Note | undefined {
  return NOTABLE.get(event.name);
}

/** One note for each kind of notable event in a span. */
export function notesOf({ events }: Span): Note[] {
  const counts = new Map<Note, number>();
  for (const note of events.map(noteOf)) if (note) counts.set(note, (counts.get(note) ?? 0) + 1);
  return Array.from(counts, ([note, times]) => {
    if (note.icon === "retry") return { ...note, text: plural(times, "retry", "retries") };
    return times > 1 ? { ...note, text: `${note.text} ×${times}` } : note;
  });
}

/** An event's attributes on one line. */
export function particularsOf({ attributes }: SpanEvent): string {
  const entries = Object.entries(attributes).map(([key, value]) => {
    if (key === "gen_ai.agent.name") return `agent ${value}`;
    if (key.endsWith("Ms") && typeof value === "number")
      return `${key.slice(0, -2)} ${duration(value)}`;
    return `${key} ${typeof value === "string" ? value : JSON.stringify(value)}`;
  });
  return entries.join(" · ");
}
