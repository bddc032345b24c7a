import type { Agent, Handler } from "@shalejs/core";
import { checkOptions } from "@shalejs/core/toolkit";
import {
  COMPOSITION_RULES,
  type CompositionOptions,
  defaultName,
  defineComposition,
} from "./composition.ts";
import type { InputOf, OutputOf, Takes } from "./content-types.ts";
import { memberList } from "./members.ts";
import { nextInput } from "./next-input.ts";

type First<Steps extends readonly unknown[]> = Steps extends readonly [infer Step, ...unknown[]]
  ? Step
  : Steps[number];

type Last<Steps extends readonly unknown[]> = Steps extends readonly [...unknown[], infer Step]
  ? Step
  : Steps extends readonly [unknown, ...infer Rest]
    ? Last<Rest>
    : Steps[number];

/** What each step must take. Within a spread array the order is not known, so nothing is asked. */
type Chain<Steps, Given = unknown> = Steps extends readonly [infer Step, ...infer Rest]
  ? readonly [Takes<Given>, ...Chain<Rest, OutputOf<Step>>]
  : Steps extends readonly []
    ? readonly []
    : readonly unknown[];

/**
 * Runs agents one after another, each on the reply of the one before. The last one streams, and
 * its reply is the answer. It is a type error if a step's output does not fit the next one's input.
 *
 * @example
 * const publish = sequential([draft, edit, translate]);
 */
export function sequential<const Steps extends readonly Agent[]>(
  steps: Steps & NoInfer<Chain<Steps>>,
  options: CompositionOptions = {},
): Agent<InputOf<First<Steps>>, OutputOf<Last<Steps>>> {
  const members = memberList("sequential", steps);
  checkOptions("sequential", options, COMPOSITION_RULES);
  const { name = defaultName("sequential", members), description } = options;
  const leading = members.map((agent, index) => ({ agent, step: { label: `step-${index}` } }));
  const final = leading.pop() as (typeof leading)[number];

  const handle: Handler = async (first, call) => {
    let input = first;
    for (const { agent, step } of leading) {
      input = nextInput(input, await agent.process(input, call.child(step)));
      // A step that never yields can overrun the deadline before its timer has had a turn.
      call.throwIfCancelled();
    }
    return final.agent.process(input, call.with(final.step));
  };

  return defineComposition(name, handle, {
    kind: "sequential",
    description,
    members,
    inputSchema: members[0]?.inputSchema,
    outputSchema: final.agent.outputSchema,
  });
}
