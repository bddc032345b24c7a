import type { Agent, AgentError, Awaitable, Call } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import {
  COMPOSITION_RULES,
  type CompositionOptions,
  defaultName,
  defineComposition,
  sharedSchemas,
} from "./composition.ts";
import type { CommonInput, OutputOf } from "./content-types.ts";
import { inTurn } from "./in-turn.ts";
import { memberList } from "./members.ts";

export interface FallbackOptions extends CompositionOptions {
  /**
   * Whether to move on after this failure. If not, the caller gets the member's own error. What
   * was thrown, if not an AgentError, is its `cause`. Default: after any failure.
   */
  fallbackIf?: (error: AgentError, call: Call) => Awaitable<boolean>;
}

/**
 * Tries agents in order, and answers with the first reply. It never moves on once the call is
 * cancelled or a chunk has reached the listener. If all fail, one error reports every failure.
 *
 * @example
 * const model = fallback([primary, backup]);
 */
export function fallback<const Agents extends readonly Agent[]>(
  agents: Agents,
  options: FallbackOptions = {},
): Agent<CommonInput<Agents[number]>, OutputOf<Agents[number]>> {
  const kind = "fallback";
  const members = memberList(kind, agents);
  checkOptions(kind, options, { ...COMPOSITION_RULES, fallbackIf: rules.function });
  const { name = defaultName(kind, members), description, fallbackIf } = options;
  const moveOnIf = fallbackIf ?? (() => true);

  return defineComposition(name, inTurn({ kind, name, candidates: () => members, moveOnIf }), {
    kind,
    description,
    members,
    options: { fallbackIf },
    ...sharedSchemas(members),
  });
}
