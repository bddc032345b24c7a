import { type Context, context, type Span } from "@opentelemetry/api";
import { type Call, type CallChanges, callKey, type Middleware } from "@shalejs/core";
import { observedBy } from "@shalejs/core/toolkit";

/** An event goes to the layers from the inside out. Each tells the next if a span has shown it. */
interface Relay {
  shown: boolean;
}

const ENCLOSING = callKey<Relay>("tracing");

/**
 * Makes each event of a call a span event, on the innermost span that is still open. The outermost
 * `layer` also becomes an observer of the steps inside.
 */
export function eventsTo(span: Span, call: Call, layer: Middleware): CallChanges {
  const outer = call.get(ENCLOSING);
  const own: Relay = { shown: false };
  return {
    values: outer ? [ENCLOSING.is(own)] : [ENCLOSING.is(own), observedBy(layer, call)],
    onEvent({ type, agent, attributes }) {
      const { shown } = own;
      own.shown = false;
      if (outer) outer.shown = shown || span.isRecording();
      if (shown || !span.isRecording()) return;
      span.addEvent(type, { ...attributes, "gen_ai.agent.name": agent });
    },
  };
}

/**
 * Runs the caller's chunk and progress listeners in the caller's context. The agent calls them, so
 * they would otherwise run in its span. What no one watches stays unwatched.
 */
export function listenersIn(caller: Context, call: Call): CallChanges {
  return {
    aroundChunk: call.watches("chunks")
      ? (chunk, send) => context.with(caller, send, undefined, chunk)
      : undefined,
    onProgress: call.watches("progress")
      ? (event) => context.with(caller, () => call.progress(event))
      : undefined,
  };
}
