import {
  type Agent,
  type Awaitable,
  type Call,
  type Handler,
  type Message,
  message,
  toAgent,
} from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import {
  COMPOSITION_RULES,
  type CompositionOptions,
  defaultName,
  defineComposition,
} from "./composition.ts";
import type { InputOf, OutputOf, Takes } from "./content-types.ts";
import { AGENT, checkArgument } from "./members.ts";
import { nextInput } from "./next-input.ts";

export interface LoopOptions<Out = unknown> extends CompositionOptions {
  /** Whether this reply is good enough. It is asked after each iteration. */
  until: (output: Message<Out>, call: Call) => Awaitable<boolean>;
  /** The most times that the agent runs. Its last reply is then the answer. Default: 10. */
  maxIterations?: number;
}

/**
 * Runs an agent on its own reply, until one passes `until` or the iterations are spent. The answer
 * is the last reply, with `metadata.loop` set to `{ iterations, stoppedBy }`. Only iteration number
 * `maxIterations` streams, since any earlier one may turn out to be a draft.
 *
 * @example
 * const polished = loop(improver, { until: (output) => isGood(output), maxIterations: 5 });
 */
export function loop<Body extends Agent, Out extends OutputOf<Body> = OutputOf<Body>>(
  agent: Body & NoInfer<Takes<OutputOf<Body>>>,
  options: LoopOptions<Out>,
): Agent<InputOf<Body>, OutputOf<Body>> {
  checkArgument("loop", "the first argument", agent, AGENT);
  checkOptions("loop", options, {
    ...COMPOSITION_RULES,
    until: rules.required(rules.function),
    maxIterations: {
      expected: "a finite whole number, 1 or more",
      test: (value) => rules.count.test(value) && value !== Infinity,
    },
  });
  const body = toAgent(agent as Agent);
  const { name = defaultName("loop", [body]), description, until, maxIterations = 10 } = options;

  const handle: Handler = async (first, call) => {
    let input = first;
    for (let iteration = 1; ; iteration++) {
      const last = iteration === maxIterations;
      const step = { label: `iteration-${iteration}` };
      const output = await body.process(input, last ? call.with(step) : call.child(step));
      const passed = await call.race(() => until(output as Message<Out>, call));
      call.progress({ type: "loop.iteration", agent: name, iteration });
      if (passed || last) {
        const loop = { iterations: iteration, stoppedBy: passed ? "until" : "maxIterations" };
        return message(output.content, { ...output, metadata: { ...output.metadata, loop } });
      }
      call.throwIfCancelled();
      input = nextInput(input, output);
    }
  };

  return defineComposition(name, handle, {
    kind: "loop",
    description,
    members: [body],
    options: { until, maxIterations },
    inputSchema: body.inputSchema,
    outputSchema: body.outputSchema,
  });
}
