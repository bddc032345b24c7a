import { type Agent, type AgentOptions, defineAgent, type Handler } from "@shalejs/core";
import { metered, type OptionRule, rules } from "@shalejs/core/toolkit";

/** What every composition takes. */
export interface CompositionOptions {
  /** Default: the kind and the members' names, such as `sequential(draft, edit)`. */
  name?: string;
  /** What it does, for people and for models that choose among agents. Default: none. */
  description?: string;
}

export const COMPOSITION_RULES: Readonly<Record<keyof CompositionOptions, OptionRule>> = {
  name: rules.text,
  description: rules.text,
};

const MAX_NAMED_MEMBERS = 8;

/** Caches, metrics and servers tell agents apart by name, so the kind alone would not do. */
export function defaultName(kind: string, members: Iterable<Agent>): string {
  const names = Array.from(members, (member) => member.name);
  const more = names.splice(MAX_NAMED_MEMBERS).length;
  return `${kind}(${names.join(", ")}${more > 0 ? ` and ${more} more` : ""})`;
}

/** The schemas that all the members have in common. */
export function sharedSchemas(
  members: readonly Agent[],
): Pick<Agent, "inputSchema" | "outputSchema"> {
  const shared = (key: "inputSchema" | "outputSchema") => {
    const schema = members[0]?.[key];
    return members.every((member) => member[key] === schema) ? schema : undefined;
  };
  return { inputSchema: shared("inputSchema"), outputSchema: shared("outputSchema") };
}

/**
 * Makes a composition's agent, with the types that its signature has worked out. The handler must
 * wait only on members and on `call.race`.
 */
export function defineComposition<In, Out>(
  name: string,
  handle: Handler,
  settings: AgentOptions,
): Agent<In, Out> {
  const summing: Handler = (input, call) => metered(call, (own) => handle(input, own));
  return defineAgent(name, summing, { ...settings, prompt: true }) as Agent<In, Out>;
}
