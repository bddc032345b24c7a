import { type Call, type CallKey, callKey, type Message } from "@shalejs/core";
import { scopeKey } from "../scope.ts";
import { Draft } from "./draft.ts";
import type { Keep } from "./keeper.ts";

/**
 * For a caller that keeps the conversation itself, and sends it as `metadata.history`. When a flow
 * in the same process succeeds, this function is given the messages that the run added.
 */
export const turnsKey: CallKey<(flow: string, messages: Message[]) => void> = callKey("turns");

/** Runs a flow on its caller's history, and hands that caller the new turns if it asks for them. */
export async function runOnLent<Out>(
  flow: string,
  maxTurns: number | undefined,
  call: Call,
  perform: (keep?: Keep) => Promise<Out>,
): Promise<Out> {
  // What a flow inside a flow did is in the outer one's turn already.
  const take = call.get(scopeKey) ? undefined : call.get(turnsKey);
  if (take === undefined) return perform();
  const draft = new Draft(flow, maxTurns);
  const output = await perform((turn) => draft.add(turn));
  take(flow, draft.messages());
  return output;
}
