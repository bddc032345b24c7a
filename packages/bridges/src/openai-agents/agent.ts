import type { AgentOutputType, RunConfig, Agent as SdkAgent, Usage } from "@openai/agents";
import {
  type Agent,
  AgentError,
  type Call,
  contextKey,
  defineAgent,
  type Message,
  reply,
  type StandardSchema,
} from "@shalejs/core";
import { checkOptions, metered, type OptionRule, reportUsage, rules } from "@shalejs/core/toolkit";
import { peer } from "../peer.ts";
import { failureOf } from "./failure.ts";
import { inputItems, turnOf } from "./items.ts";
import { settingsFor } from "./settings.ts";
import { emitAll } from "./stream.ts";

export interface OpenAIAgentOptions {
  /** Default: the agent's own. */
  name?: string;
  /** The most model requests of one call. Default: 10. */
  maxTurns?: number;
  /** For the SDK's `Runner`. Its tracing, which uploads content to OpenAI, is off unless set here. */
  runConfig?: Partial<RunConfig>;
}

type Final<Output> = Output extends "text"
  ? string
  : Output extends StandardSchema<infer Value>
    ? Value
    : unknown;

const SDK_AGENT: OptionRule = {
  expected: "an Agent of @openai/agents",
  test: (value) => "handoffs" in Object(value),
  required: true,
};

/**
 * Makes a Shale agent of one from the OpenAI Agents SDK. Its reply has `usage`, `turn` and
 * `lastAgent` in its metadata.
 *
 * @example
 * const triage = wrap(fromOpenAIAgent(new Agent({ name: "triage", handoffs })), timeout({ ms: 60_000 }));
 */
export function fromOpenAIAgent<Context, Output extends AgentOutputType>(
  agent: SdkAgent<Context, Output>,
  options: OpenAIAgentOptions = {},
): Agent<unknown, Final<Output>> {
  checkOptions("fromOpenAIAgent", { agent }, { agent: SDK_AGENT });
  checkOptions("fromOpenAIAgent", options, {
    name: rules.text,
    maxTurns: rules.count,
    runConfig: rules.object,
  });
  const sdk = peer("@openai/agents", "fromOpenAIAgent()", () => import("@openai/agents"));
  const { name = agent.name, maxTurns = 10, runConfig = {} } = options;
  const { tracingDisabled = true } = runConfig;
  const own = { maxTurns, runConfig: { ...runConfig, tracingDisabled } };

  async function answer(input: Message, call: Call): Promise<Message> {
    const { Runner, RunContext } = await sdk();
    const { config, runOptions, instructions } = settingsFor(own, call);
    const items = inputItems(name, instructions, input);
    const runner = new Runner(config);
    const context = new RunContext(call.get(contextKey) as Context);
    const shared = { ...runOptions, context, signal: call.signal };
    // Half of a JSON text is of no use to a reader.
    const streams = agent.outputType === "text" && call.watches("chunks");
    try {
      const result = await call.race(async () =>
        streams
          ? emitAll(name, await runner.run(agent, items, { ...shared, stream: true }), call)
          : runner.run(agent, items, { ...shared, stream: false }),
      );
      if (result.interruptions.length > 0) throw needsApproval(name);
      const metadata = { turn: turnOf(result.output), lastAgent: result.lastAgent?.name };
      return reply(result.finalOutput, { metadata });
    } catch (thrown) {
      throw failureOf(name, thrown);
    } finally {
      report(context.usage, name, call);
    }
  }

  const { outputType } = agent;
  const handle = (input: Message, call: Call) => metered(call, (inner) => answer(input, inner));
  return defineAgent(name, handle, {
    kind: "openai-agent",
    description: agent.handoffDescription || undefined,
    outputSchema: "~standard" in Object(outputType) ? (outputType as StandardSchema) : undefined,
    options: { maxTurns },
  }) as Agent<unknown, Final<Output>>;
}

function report({ requests, inputTokens, outputTokens }: Usage, agent: string, call: Call): void {
  const usage = { requests, inputTokens, outputTokens };
  if (call.cancelled) reportUsage(call, agent, { ...usage, incomplete: true });
  else if (requests > 0) reportUsage(call, agent, usage);
}

function needsApproval(name: string): AgentError {
  const problem = `Agent "${name}" stopped at a tool that needs approval, which a call cannot give. Ask for it in a graph, with step.pause().`;
  return new AgentError("forbidden", problem);
}
