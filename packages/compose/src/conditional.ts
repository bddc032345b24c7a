import {
  type Agent,
  AgentError,
  type Awaitable,
  type Call,
  isAgent,
  type Message,
} from "@shalejs/core";
import type { OptionRule } from "@shalejs/core/toolkit";
import type { Accepts, OutputOf } from "./content-types.ts";
import { dispatch, type RouterOptions } from "./dispatch.ts";
import { checkArgument, LIST } from "./members.ts";

type Test<In> = (input: Message<In>, call: Call) => Awaitable<boolean>;

/**
 * The same list twice. The first half keeps each agent's type. It is inferred too late to type an
 * inline test's parameter, so the second half reads `In` straight off the agents.
 */
type Cases<In, Agents extends readonly Agent[]> = readonly [
  ...{ [Index in keyof Agents]: readonly [unknown, Agents[Index]] },
] &
  readonly (readonly [Test<In>, Accepts<In>])[];

const CASE: OptionRule = {
  expected: "a pair, [test function, agent]",
  test: (value) =>
    Array.isArray(value) &&
    value.length === 2 &&
    typeof value[0] === "function" &&
    isAgent(value[1]),
};

/**
 * Hands each message to the agent of the first test that it passes. The tests run in order. If it
 * passes none, it goes to `otherwise`, or fails with `not_found`.
 *
 * @example
 * const triage = conditional([[isUrgent, pager], [isSpam, bin]], { otherwise: inbox });
 */
export function conditional<In, Agents extends readonly Agent[], Otherwise extends Agent = never>(
  cases: Cases<In, Agents>,
  options: RouterOptions<Otherwise> & { otherwise?: Accepts<In> } = {},
): Agent<In, OutputOf<Agents[number] | NoInfer<Otherwise>>> {
  checkArgument("conditional", "cases", cases, LIST);
  const branches = Array.from(
    cases as readonly (readonly [Test<unknown>, Agent])[],
    (pair, index) => {
      checkArgument("conditional", `cases[${index}]`, pair, CASE);
      const [test, agent] = pair;
      return { test, agent, key: test.name ? `case ${index} (${test.name})` : `case ${index}` };
    },
  );

  const choose = async (input: Message, call: Call) => {
    for (const { test, key } of branches) {
      if (await test(input, call)) return key;
      call.throwIfCancelled();
    }
    return undefined;
  };
  const noRoute = (name: string) => {
    const problem = `The message passed no test of agent "${name}". Give it an otherwise agent.`;
    return new AgentError("not_found", problem);
  };
  const routes = new Map(branches.map(({ key, agent }) => [key, agent]));
  return dispatch({ kind: "conditional", routes, choose, noRoute }, options);
}
