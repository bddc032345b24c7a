import type { Agent, AgentError, Awaitable } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import {
  COMPOSITION_RULES,
  type CompositionOptions,
  defaultName,
  defineComposition,
  sharedSchemas,
} from "../composition.ts";
import type { CommonInput, OutputOf } from "../content-types.ts";
import { inTurn } from "../in-turn.ts";
import { memberList } from "../members.ts";
import { picks } from "./pick.ts";
import { isMembersFault, Replica } from "./replica.ts";

export interface BalanceOptions extends CompositionOptions {
  /**
   * Whether to try another member after this failure. It has no say in which members are skipped.
   * Default: if the failure is retryable or `circuit_open`.
   */
  moveOnIf?: (error: AgentError) => Awaitable<boolean>;
  /** The most members that one call tries. Default: all, each once. */
  maxAttempts?: number;
  /** The failures in a row after which a member is skipped. Default: 3. */
  failureThreshold?: number;
  /** How long a failing member is skipped, before one call tries it again. Default: 5,000. */
  cooldownMs?: number;
}

/**
 * Spreads calls over agents that do the same job. Each call goes to the less loaded of two random
 * members, and on to another if that one fails. Members that keep failing are skipped for a while,
 * unless no other is left. If all members have one name, that is its default name.
 *
 * @example
 * const summarizer = balance([east, west, north]);
 */
export function balance<const Agents extends readonly Agent[]>(
  agents: Agents,
  options: BalanceOptions = {},
): Agent<CommonInput<Agents[number]>, OutputOf<Agents[number]>> {
  const kind = "balance";
  const members = memberList(kind, agents);
  checkOptions(kind, options, {
    ...COMPOSITION_RULES,
    moveOnIf: rules.function,
    maxAttempts: rules.count,
    failureThreshold: rules.count,
    cooldownMs: rules.nonNegative,
  });
  const first = members[0] as Agent;
  const alike = members.every((member) => member.name === first.name);
  const {
    name = alike ? first.name : defaultName(kind, members),
    description = alike ? first.description : undefined,
    moveOnIf = isMembersFault,
    maxAttempts = members.length,
    failureThreshold = 3,
    cooldownMs = 5000,
  } = options;
  const replicas = members.map((member) => new Replica(member, { failureThreshold, cooldownMs }));
  const candidates = () => picks(replicas, maxAttempts);

  return defineComposition(name, inTurn({ kind, name, candidates, moveOnIf }), {
    kind,
    description,
    members,
    options: { moveOnIf: options.moveOnIf, maxAttempts, failureThreshold, cooldownMs },
    state: () => ({ members: replicas.map((replica) => replica.state()) }),
    ...sharedSchemas(members),
  });
}
