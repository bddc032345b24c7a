import { type Agent, type Handler, isAgent } from "./agent/agent.ts";
import { type AgentOptions, createAgent, faceOf, toAgent } from "./agent/define-agent.ts";
import { keepsContract } from "./agent/process.ts";
import { checkOptions, rules } from "./options.ts";
import { show } from "./show.ts";

/** Puts behaviour around an agent, and gives back an agent. */
export type Middleware = <In, Out>(next: Agent<In, Out>) => Agent<In, Out>;

/** A handler, with what belongs to it for one wrapped agent. */
export interface Layer extends Pick<AgentOptions, "state" | "close"> {
  handle: Handler;
}

export type MiddlewareOptions = Pick<AgentOptions, "options" | "prompt">;

/**
 * Makes a middleware. `create` runs once for each agent that it wraps. The wrapper keeps that
 * agent's name, description and schemas, and forwards `close`.
 *
 * @example
 * const logged = defineMiddleware("logged", (next) => (input, call) => {
 *   console.log(`calling ${next.name}`);
 *   return next.process(input, call);
 * });
 */
export function defineMiddleware(
  kind: string,
  create: (next: Agent) => Handler | Layer,
  settings: MiddlewareOptions = {},
): Middleware {
  checkOptions("defineMiddleware", settings, { options: rules.object, prompt: rules.boolean });
  return <In, Out>(agent: Agent<In, Out>) => {
    const next = toAgent(agent) as Agent;
    const created = create(next);
    const { handle, state, close }: Layer =
      typeof created === "function" ? { handle: created } : created;
    const parts = { ...faceOf(next), ...settings, kind, state, close, members: [next] };
    return createAgent(next.name, handle, parts) as Agent<In, Out>;
  };
}

/** Joins layers into one middleware. The first is outermost. */
export function stack(...layers: Middleware[]): Middleware {
  layers.forEach((layer, index) => {
    if (typeof layer === "function") return;
    throw new TypeError(`Layer ${index + 1} is ${show(layer)}, not a middleware.`);
  });
  return (agent) => layers.reduceRight((next, layer) => apply(layer, next), toAgent(agent));
}

function apply<In, Out>(layer: Middleware, next: Agent<In, Out>): Agent<In, Out> {
  const wrapper = layer(next);
  if (!isAgent(wrapper as unknown)) {
    const name = layer.name || "A layer";
    throw new TypeError(`${name} gave back no agent. Did you write ${name} for ${name}()?`);
  }
  if (keepsContract(wrapper)) return wrapper;
  // A hand-written wrapper keeps whatever it does not replace, as one from `defineMiddleware` does.
  return createAgent(wrapper.name, (input, call) => wrapper.process(input, call), {
    kind: layer.name || "middleware",
    description: wrapper.description ?? next.description,
    inputSchema: wrapper.inputSchema ?? next.inputSchema,
    outputSchema: wrapper.outputSchema ?? next.outputSchema,
    members: [wrapper.close ? { ...next, close: () => wrapper.close?.() } : next],
  });
}
