import type { SpanEvent } from "../api/types.ts";
import { preview, storable } from "../storage/text.ts";

const MAX_CHARS = 8192;
const MAX_EVENTS = 256;
const MAX_ATTRIBUTES = 16;

/**
 * Events as a head keeps them: the same list, if it is small. All heads of a run are read for its
 * page and for each new span, and other programs put whole prompts in events.
 */
export function briefEvents(events: readonly SpanEvent[]): readonly SpanEvent[] {
  if (events.length <= MAX_EVENTS && JSON.stringify(events).length <= MAX_CHARS) return events;
  let room = MAX_CHARS;
  // Usage is counted from numbers, so those always stay.
  const brief = ([key, value]: [string, unknown]) => {
    if (typeof value === "number" || typeof value === "boolean")
      return [[storable(key, 64), value]];
    const text = room > 0 ? preview(value) : undefined;
    room -= text?.length ?? 0;
    return text === undefined ? [] : [[storable(key, 64), text]];
  };
  return events.slice(0, MAX_EVENTS).map(({ name, at, attributes }) => ({
    name,
    at,
    attributes: Object.fromEntries(
      Object.entries(attributes).slice(0, MAX_ATTRIBUTES).flatMap(brief),
    ),
  }));
}
