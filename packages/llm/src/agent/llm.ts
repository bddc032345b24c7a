import type { Attributes } from "@opentelemetry/api";
import {
  type Agent,
  type Call,
  defineAgent,
  isAgent,
  type Message,
  usageOf,
  wrap,
} from "@shalejs/core";
import { metered } from "@shalejs/core/toolkit";
import { pick } from "../model/exchange.ts";
import { agentFor, MODEL_RULES, sourceOf } from "../model/language-model.ts";
import { showSchema } from "../schema.ts";
import { inSpan, modelAttributes, usageAttributes } from "../spans.ts";
import { Toolbox } from "../tools/toolbox.ts";
import { promptFor } from "./history.ts";
import { checkLlmOptions, type LlmOptions } from "./options.ts";
import { DEFAULT_MAX_TURNS, extraInstructionsFor, RUN_RULES, settingsFor } from "./overrides.ts";
import { runToolLoop, type Setup } from "./tool-loop.ts";

/**
 * An agent that answers with a language model, and runs the tools that the model calls. Its reply
 * has `usage`, `turn`, `model` and `finishReason` in its metadata.
 *
 * @example
 * const helper = llm({ name: "helper", model: "openai:gpt-4.1", tools: [search] });
 */
export function llm<Out = string>(options: LlmOptions<Out>): Agent<unknown, Out> {
  checkLlmOptions(options);
  const { name, description, instructions, output: schema, maxRepairs = 1 } = options;
  const { tools = [], aroundModel = [], aroundTool = [], overrides = {} } = options;
  const { model, attributes } = modelOf(options);
  const own = pick(options, RUN_RULES);
  const setup: Setup = {
    name,
    model: wrap(model, ...aroundModel),
    toolbox: new Toolbox(tools, aroundTool),
    output: schema && { schema, shown: showSchema(schema, "value", `Agent "${name}"`) },
    maxRepairs,
  };

  const answer = async (input: Message, call: Call) => {
    const settings = settingsFor(name, own, overrides, call);
    const written =
      typeof instructions === "function" ? await instructions(input, call) : instructions;
    const system = [written, ...extraInstructionsFor(overrides, call)].filter(Boolean).join("\n\n");
    return runToolLoop(setup, promptFor(name, system, input), settings, call);
  };
  const handle = (input: Message, call: Call) =>
    inSpan(
      "invoke_agent",
      name,
      () => ({
        ...attributes,
        "gen_ai.agent.name": name,
        "gen_ai.conversation.id": call.sessionId,
      }),
      async (span) => {
        const output = await metered(call, (inner) => inner.race(() => answer(input, inner)));
        span?.setAttributes(usageAttributes(usageOf(output)));
        return output as Message<Out>;
      },
    );

  // Provider options may hold a secret.
  const { providerOptions: _, ...shown } = own;
  return defineAgent<unknown, Out>(name, handle, {
    kind: "llm",
    description,
    outputSchema: schema,
    options: { maxTurns: DEFAULT_MAX_TURNS, ...shown, tools: setup.toolbox.names },
    members: [setup.model],
    close: () => setup.toolbox.close(),
    prompt: true,
  });
}

function modelOf(options: LlmOptions<unknown>): { model: Setup["model"]; attributes: Attributes } {
  const { model } = options;
  if (!isAgent(model)) {
    const source = sourceOf("llm", model, options);
    const attributes = modelAttributes(source.provider, source.modelId);
    return { model: agentFor("llm", source, options), attributes };
  }
  const [misplaced] = Object.keys(pick(options, MODEL_RULES));
  if (misplaced) {
    throw new TypeError(`llm: the model is an agent, so give ${misplaced} to languageModel().`);
  }
  // Which provider will answer is not known yet. Each request's own span names it.
  return { model, attributes: { "gen_ai.provider.name": "shale" } };
}
