import { type Call, defineMiddleware, type Message, type Middleware } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { type OperationType, operationTypeOf } from "../operation.ts";
import { recordFailure, recordOutcome } from "../report/record.ts";
import type { Context } from "./context.ts";
import { Plans } from "./plans.ts";
import { Run } from "./run.ts";

export interface FixLayerOptions {
  /** What the wrapped agent is. Default: "model" for `languageModel`, "tool" for a tool, else "agent". */
  type?: OperationType;
  /** The agent that a tool or a model works for. Default: the one in the nearest layer around it. */
  agent?: string;
  /** A time limit for each attempt that, unlike a `timeout` layer, a tool fix can raise. Default: none. */
  timeoutMs?: number;
}

export function fixLayer(context: Context, options: FixLayerOptions): Middleware {
  checkOptions("fixes.middleware", options, {
    type: rules.oneOf("agent", "model", "tool"),
    agent: rules.text,
    timeoutMs: rules.limit,
  });
  const { runKey } = context;

  return defineMiddleware(
    "fixes",
    (next) => {
      const type = options.type ?? operationTypeOf(next);
      const ownAgent = type === "agent" ? next.name : options.agent;
      const plans = new Plans(context, { next, type, timeoutMs: options.timeoutMs });

      const handle = (input: Message, call: Call): Promise<Message> => {
        const parent = call.get(runKey);
        const { operation, fixes, chain } = plans.for(ownAgent ?? parent?.operation.agent);
        const run = new Run(context, operation, call, parent);
        if (fixes.length > 0) run.enrol(fixes);

        return chain.process(input, call.with({ values: [runKey.is(run)] })).then(
          (output) => {
            recordOutcome(context, run);
            return output;
          },
          (thrown) => {
            recordFailure(context, run, { input, thrown, limitMs: options.timeoutMs });
            throw thrown;
          },
        );
      };
      // Not from a plan: making one describes the registered agents, which may include this one.
      const state = () => ({ type, fixes: plans.matching(ownAgent).map(({ fix }) => fix.id) });
      return { handle, state };
    },
    { options, prompt: true },
  );
}
