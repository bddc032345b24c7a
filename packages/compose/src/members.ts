import { type Agent, isAgent, toAgent } from "@shalejs/core";
import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";

/** Agents in a list, or by name. */
export type Members = readonly Agent[] | Readonly<Record<string, Agent>>;

export const AGENT: OptionRule = {
  expected: "an agent, with a name and process()",
  test: isAgent,
};

export const LIST: OptionRule = {
  expected: "an array with at least one entry",
  test: (value) => Array.isArray(value) && value.length > 0,
};

const LIST_OR_RECORD: OptionRule = {
  expected: "an array or a record with at least one agent",
  test: (value) =>
    rules.object.test(value) && !isAgent(value) && Object.keys(value as object).length > 0,
};

/** Refuses a bad argument in the same words as a bad option. */
export function checkArgument(kind: string, name: string, value: unknown, rule: OptionRule): void {
  checkOptions(kind, { [name]: value }, { [name]: rules.required(rule) });
}

/** Checks a list or a record of agents, and gives them by index or by own key. */
export function checkMembers(kind: string, given: Members): Map<string, Agent> {
  checkArgument(kind, "members", given, LIST_OR_RECORD);
  // Spread, so that a hole in an array is refused and not skipped.
  const entries = Object.entries<Agent>(Array.isArray(given) ? [...given] : given);
  for (const [key, agent] of entries) checkArgument(kind, `members[${key}]`, agent, AGENT);
  return new Map(entries);
}

/** Checks the members, and gives each the guarantees of `toAgent`. */
export function memberMap(kind: string, given: Members): Map<string, Agent> {
  const members = checkMembers(kind, given);
  for (const [key, agent] of members) members.set(key, toAgent(agent));
  return members;
}

/** Like `memberMap`, where only a list makes sense. */
export function memberList(kind: string, given: readonly Agent[]): Agent[] {
  checkArgument(kind, "members", given, LIST);
  return [...memberMap(kind, given).values()];
}
