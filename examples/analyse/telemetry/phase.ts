import { defineMiddleware, type Middleware, type PhaseKind } from "@shalejs/core";
import { withPhase } from "@shalejs/observability";

/** Runs each call of what it wraps as a phase of the job. */
export function inPhase(kind: PhaseKind): Middleware {
  return defineMiddleware(
    "phase",
    (next) => (input, call) => withPhase(kind, () => next.process(input, call)),
  );
}
