import {
  type Agent,
  defineMiddleware,
  describeAgent,
  type Middleware,
  toAgent,
} from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { Batcher } from "./batcher.ts";
import type { BatchAgent } from "./send.ts";

export interface BatchOptions {
  /** A batch is sent as soon as it has this many calls. Default: 10. */
  maxSize?: number;
  /** The longest that a call waits for others to join it. Default: 100. */
  maxWaitMs?: number;
}

/**
 * Gathers calls and hands them to the agent's `processBatch` together. Each keeps its own Call, and
 * gets its own reply or error. It must be the innermost layer. Each wrapped agent has its own batches.
 */
export function batch(options: BatchOptions = {}): Middleware {
  checkOptions("batch", options, { maxSize: rules.count, maxWaitMs: rules.nonNegative });
  const { maxSize = 10, maxWaitMs = 100 } = options;
  const policy = { maxSize, maxWaitMs };

  return <In, Out>(agent: Agent<In, Out>) => {
    const next = toAgent(agent);
    const batcher = new Batcher(batchAgent(next as Agent), policy);
    const layer = defineMiddleware(
      "batch",
      () => ({ handle: (input, call) => batcher.add(input, call), state: () => batcher.state() }),
      { options: policy },
    );
    // A layer's own `close` runs alongside the agent's, which must wait here for the last batch.
    const close = () => batcher.drain().then(() => next.close?.());
    return layer({ ...next, close });
  };
}

function batchAgent(next: Agent): BatchAgent {
  if (typeof next.processBatch === "function") return next as BatchAgent;
  const { name, kind, children } = describeAgent(next);
  throw new TypeError(
    children.length > 0
      ? `batch must be the innermost layer, but ${kind} is between it and agent "${name}". Put batch last in wrap(), directly around an agent that has processBatch.`
      : `batch needs agent "${name}" to have a processBatch(messages, calls) method.`,
  );
}
