import type { Middleware } from "../middleware.ts";
import type { Call } from "./call.ts";
import { type CallKey, type CallValue, callKey } from "./key.ts";
import { processWide } from "./process-wide.ts";

processWide.observersKey ??= callKey("observers");

/**
 * The layers around a call that only watch, such as `tracing` and `metrics`, outermost first. An
 * agent with steps of its own puts them around each, so that its steps are seen when it is.
 */
export const observersKey: CallKey<readonly Middleware[]> = processWide.observersKey;

/** The value that adds a layer to a call's observers, for `call.with({ values })`. */
export function observedBy(layer: Middleware, call: Call): CallValue {
  return observersKey.is([...(call.get(observersKey) ?? []), layer]);
}

/**
 * One call of one agent, as a tracing and a recording layer both know it. Whichever is outermost
 * makes it, and the other fills in its half, so that a viewer can show the two as one.
 */
export interface Sighting {
  readonly agent: string;
  span: { readonly traceId: string; readonly spanId: string } | undefined;
  recorded: boolean;
}

processWide.sightingKey ??= callKey("sighting");

/** The nearest sighting. A layer joins it if the agent is the same and its own half is empty. */
export const sightingKey: CallKey<Sighting> = processWide.sightingKey;
