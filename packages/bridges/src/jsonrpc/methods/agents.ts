import { type Agent, message, usageOf } from "@shalejs/core";
import { agentEntry } from "@shalejs/wire";
import { z } from "zod";
import { CODE } from "../../rpc-error.ts";
import { CONTENT, callOptions, type Methods, method, TERMS } from "../method.ts";

export function agentMethods(): Methods {
  return {
    "agent/list": method({
      scopes: [],
      params: z.strictObject({ context: TERMS }),
      run: (_, { context }) => context.agents().map(entryOf),
    }),

    "agent/describe": method({
      scopes: [],
      params: z.strictObject({ agent: z.string().optional(), context: TERMS }),
      notFound: CODE.agent,
      run: ({ agent }, { context }) => entryOf(context.agent(agent)),
    }),

    "agent/execute": method({
      // The agent's own apply, which are `agent:execute` unless the server says otherwise.
      scopes: [],
      params: z.strictObject({
        agent: z.string().optional(),
        agent_name: z.string().optional(),
        input: CONTENT,
        metadata: z.record(z.string(), z.unknown()).optional(),
        stream: z.boolean().optional(),
        context: TERMS,
      }),
      notFound: CODE.agent,
      async run(params, { context, listeners }) {
        const { agent = params.agent_name, input, metadata, stream } = params;
        const started = performance.now();
        const output = await context.call(agent, message(input, { metadata }), {
          ...callOptions(params.context),
          onProgress: listeners.onProgress,
          onChunk: stream ? listeners.onChunk : undefined,
        });
        const usage = usageOf(output);
        const duration = Math.round(performance.now() - started) / 1000;
        const tokens = usage ? usage.inputTokens + usage.outputTokens : 0;
        return {
          output: output.content ?? null,
          metadata: { duration, tokens, ...output.metadata },
        };
      },
    }),
  };
}

export function entryOf(agent: Agent): object {
  const { name, description, inputSchema, outputSchema } = agentEntry(agent);
  // A schema's library may hang things on it that are not JSON.
  const entry = { name, description, input_schema: inputSchema, output_schema: outputSchema };
  return JSON.parse(JSON.stringify(entry));
}
