import type { Agent, Awaitable, Call, Handler, Message } from "@shalejs/core";
import { checkOptions } from "@shalejs/core/toolkit";
import {
  COMPOSITION_RULES,
  type CompositionOptions,
  defaultName,
  defineComposition,
  sharedSchemas,
} from "./composition.ts";
import { AGENT, memberMap } from "./members.ts";

export interface RouterOptions<Otherwise extends Agent = Agent> extends CompositionOptions {
  /** Takes a message that no other member is chosen for. Default: fail with `not_found`. */
  otherwise?: Otherwise;
}

export interface Dispatch {
  readonly kind: string;
  readonly routes: ReadonlyMap<string, Agent>;
  /** Gives the key of a route. It may run a user's code. */
  choose(input: Message, call: Call): Awaitable<unknown>;
  /** Makes the error for a choice that is no route. */
  noRoute(name: string, choice: unknown): Error;
}

const OTHERWISE = "otherwise";

/** Makes an agent that hands each request to the one member chosen for it. */
export function dispatch<In, Out>(
  { kind, routes, choose, noRoute }: Dispatch,
  options: RouterOptions,
): Agent<In, Out> {
  checkOptions(kind, options, { ...COMPOSITION_RULES, otherwise: AGENT });
  const { otherwise, description } = options;
  if (otherwise && routes.has(OTHERWISE)) {
    throw new TypeError(
      `${kind}: a route and an option are both named "otherwise". Rename the route.`,
    );
  }
  const members = memberMap(kind, {
    ...Object.fromEntries(routes),
    ...(otherwise && { otherwise }),
  });
  const { name = defaultName(kind, members.values()) } = options;
  const type = `${kind}.routed`;

  const handle: Handler = async (input, call) => {
    const choice = await call.race(() => choose(input, call));
    call.throwIfCancelled();
    const key = typeof choice === "number" ? String(choice) : choice;
    const route = typeof key === "string" && routes.has(key) ? key : otherwise && OTHERWISE;
    if (route === undefined) throw noRoute(name, choice);
    call.report({ type, agent: name, attributes: { route } });
    return (members.get(route) as Agent).process(input, call);
  };

  return defineComposition(name, handle, {
    kind,
    description,
    members: Object.fromEntries(members),
    ...sharedSchemas([...members.values()]),
  });
}
