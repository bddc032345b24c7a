import type { Store } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { memoryStore } from "@shalejs/store";
import type { Bridge, BridgeContext, BridgeRoute } from "@shalejs/wire";
import { agentNameIn, userOf } from "../addressing.ts";
import { Chat } from "./chat.ts";
import { readRequest } from "./requests.ts";
import { Running } from "./running.ts";

export interface ChatKitOptions {
  /** Answers for the only agent. `PATH/NAME` answers for the agent of that name. Default: `/chatkit`. */
  path?: string;
  /** Keeps the threads. Servers may share one. Default: this process's memory. */
  store?: Store;
  /** How many earlier messages of the user, with their answers, the agent is given. Default: 50. */
  historyTurns?: number;
}

/**
 * Serves a flow, or any agent that takes text, to OpenAI's ChatKit web component.
 *
 * @example
 * await serve(assistant, { bridges: [chatKit({ store })] });
 */
export function chatKit(options: ChatKitOptions = {}): Bridge {
  checkOptions("chatKit", options, {
    path: rules.text,
    store: rules.store,
    historyTurns: rules.count,
  });
  const { path = "/chatkit", store = memoryStore(), historyTurns = 50 } = options;
  const settings = { store, historyTurns, running: new Running() };

  async function respond(request: Request, context: BridgeContext, name?: string) {
    // This comes first, since a caller who may not call the agent may not read its threads either.
    const agent = context.agent(agentNameIn(name)).name;
    const userId = userOf(request, context);
    return new Chat(settings, context, { agent, userId }).respond(await readRequest(context.body));
  }

  const named: BridgeRoute["handle"] = (request, context) =>
    respond(request, context, new URL(request.url).pathname.split("/").at(-1) || undefined);
  return {
    name: "ChatKit",
    routes: [
      { path, methods: ["POST"], handle: (request, context) => respond(request, context) },
      { path: `${path}/*`, methods: ["POST"], handle: named },
    ],
  };
}
