import { type Call, withCall } from "@shalejs/core";
import { notify } from "@shalejs/core/toolkit";
import type { EventFacts, FlowHandler } from "../events.ts";
import type { Display } from "./display.ts";

/** Gives the handler an event, and waits for it. Whatever the handler does, this resolves. */
export function tell(handler: FlowHandler, facts: EventFacts, call: Call): Promise<void> {
  const { sessionId, userId } = call;
  const event = { ...facts, sessionId, userId, timestamp: new Date() };
  // A remote agent's delta comes in on a socket that other calls share, so the scope is set again.
  const handled = withCall(call, async () => handler(event));
  notify(() => handled, undefined);
  return handled.then(ignore, ignore);
}

/** Shows results as events. Each says which call it is from, so parallel ones need not take turns. */
export function handlerDisplay(handler: FlowHandler, deltas: boolean): Display {
  return {
    open: (source, call) => ({
      delta: ({ content }, from) =>
        deltas ? tell(handler, { type: "agent.delta", ...from, content }, call) : undefined,
      result: (reply) =>
        tell(handler, { type: "agent.result", ...source, content: reply.content, reply }, call),
      abandon: ignore,
    }),
    close: () => undefined,
  };
}

function ignore(): void {}
