import { defineMiddleware, type Middleware } from "@shalejs/core";
import { Latencies } from "../latencies.ts";
import { type BulkheadOptions, bulkheadPolicy } from "./options.ts";
import { Slots } from "./slots.ts";

/**
 * Limits how many calls run at once. Others wait in order, and when the queue is full they fail at
 * once with `overloaded`. All the agents that one value wraps share its slots.
 */
export function bulkhead(options: BulkheadOptions = {}): Middleware {
  const policy = bulkheadPolicy(options);
  const slots = new Slots(policy);
  return defineMiddleware(
    "bulkhead",
    (next) => {
      // Agents that share the slots may still differ in how much time a call needs.
      const target = { next, latencies: policy.adaptive ? new Latencies() : undefined };
      return {
        handle: (input, call) => slots.run(target, input, call),
        state: () => slots.state(),
      };
    },
    { options: policy, prompt: true },
  );
}
