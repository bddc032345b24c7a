import { type Agent, isAgent } from "./agent/agent.ts";
import { field } from "./errors/causes.ts";
import { type Middleware, stack } from "./middleware.ts";
import { agentAsTool, type Tool, toolAsAgent } from "./tool.ts";

/** Puts layers around an agent that holds something, such as a remote one, for `await using`. */
export function wrap<In, Out>(
  agent: Agent<In, Out> & AsyncDisposable,
  ...layers: Middleware[]
): Agent<In, Out> & AsyncDisposable;
/** Puts layers around an agent. The first is outermost: it sees a call first and its reply last. */
export function wrap<In, Out>(agent: Agent<In, Out>, ...layers: Middleware[]): Agent<In, Out>;
/** Puts layers around a tool. They see a failed result as an error; the caller gets a result. */
export function wrap<Args, Data>(tool: Tool<Args, Data>, ...layers: Middleware[]): Tool<Args, Data>;
export function wrap(target: Agent | Tool, ...layers: Middleware[]): Agent | Tool {
  const around = stack(...layers);
  return isTool(target)
    ? agentAsTool(around(toolAsAgent(target)), target.checksInput)
    : around(target);
}

function isTool(target: Agent | Tool): target is Tool {
  return !isAgent(target) && typeof field(target, "execute") === "function";
}
