import type { Agent, Store } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { FlowHandler } from "./events.ts";
import type { HistoryWindow } from "./history/window.ts";

export interface FlowOptions<In = unknown, Out = unknown>
  extends Pick<Agent<In, Out>, "description" | "inputSchema" | "outputSchema"> {
  /**
   * Where conversations live. Flows with one store share them, and none closes it. Default: this
   * flow's own memory, which forgets the least recently used conversations when it is full.
   */
  store?: Store;
  /** How much history an agent is given. Default: the last 50 turns. */
  window?: HistoryWindow;
  /** How long a conversation lives after its last turn. Default: for ever. */
  ttlMs?: number;
  /** Gets the events of phases, and the results that no caller's stream shows. */
  onEvent?: FlowHandler;
  /** Whether `onEvent` also gets `agent.delta` from the calls that stream. Default: false. */
  deltas?: boolean;
  /** How many runs may wait for one conversation. Default: 1,000. */
  maxQueue?: number;
  /** How many turns one run may add to a stored conversation. Default: 10,000. */
  maxTurnsPerRun?: number;
  /** The size of the recent turns that are kept in memory, of all conversations. Default: 32 MiB. */
  maxMemoryBytes?: number;
}

const schemaRule = rules.either(rules.object, rules.function);

export function checkFlowOptions<In, Out>(options: FlowOptions<In, Out>): void {
  checkOptions("flow", options, {
    description: rules.text,
    inputSchema: schemaRule,
    outputSchema: schemaRule,
    store: rules.store,
    window: rules.object,
    ttlMs: rules.positive,
    onEvent: rules.function,
    deltas: rules.boolean,
    maxQueue: rules.countOrZero,
    maxTurnsPerRun: rules.count,
    maxMemoryBytes: rules.count,
  });
}
