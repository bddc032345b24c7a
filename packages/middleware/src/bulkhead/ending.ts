import { type Call, toAgentError } from "@shalejs/core";
import { outcomeOf } from "../outcome.ts";

/** What the end of a call says about the load on its agent. */
export type Ending = "answered" | "late" | "refused" | "unrelated";

/**
 * Reads a failure. Unlike for a breaker, a caller's own deadline counts: where no `timeout` layer
 * is stacked, it is the only sign of an agent that has slowed to a crawl.
 */
export function endingOf(thrown: unknown, call: Call): Ending {
  const { code } = call.cancelReason ?? toAgentError(thrown);
  if (code === "timeout") return "late";
  const pushedBack = code === "overloaded" || code === "rate_limited" || code === "unavailable";
  return pushedBack && outcomeOf(thrown, call) === "failure" ? "refused" : "unrelated";
}
