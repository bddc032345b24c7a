import { defineTool, message, wrap } from "@shalejs/core";
import { budget, llm } from "@shalejs/llm";
import { generateText, type LanguageModel, stepCountIs, streamText, tool } from "ai";
import { z } from "zod";
import { compare, type Result } from "../harness/compare.ts";
import type { Operation } from "../harness/drive.ts";
import { against, table, withSpread } from "../harness/table.ts";

export const summary = "one turn with one tool call, against the bare AI SDK and OpenAI Agents JS";

interface Setup {
  streams?: boolean;
  capped?: boolean;
}

const INSTRUCTIONS = "Answer in one sentence.";
const QUESTION = "What is the weather in Oslo?";
const WORDS = "It rains in Oslo today, so take an umbrella.".split(/(?<= )/);
const ANSWER = WORDS.join("");
const ARGUMENTS = '{"city":"Oslo"}';
const TOOL = { name: "weather", description: "Gives the weather in a city." };
const schema = z.object({ city: z.string() });

/** The same tool for every contender, with a count of its runs. */
function weather() {
  let runs = 0;
  const execute = async ({ city }: { city: string }) => {
    runs++;
    return `Rain in ${city}`;
  };
  return { execute, runs: () => runs };
}

/** A model that calls the tool, and answers once it has the result. It does nothing else. */
function instantModel(): Extract<LanguageModel, { specificationVersion: "v3" }> {
  const usage = {
    inputTokens: { total: 40, noCache: 40, cacheRead: 0, cacheWrite: 0 },
    outputTokens: { total: 12, text: 12, reasoning: 0 },
  };
  const end = (unified: "stop" | "tool-calls") => ({
    finishReason: { unified, raw: unified },
    usage,
  });
  const call = {
    type: "tool-call",
    toolCallId: "1",
    toolName: TOOL.name,
    input: ARGUMENTS,
  } as const;
  return {
    specificationVersion: "v3",
    provider: "instant",
    modelId: "model",
    supportedUrls: {},
    doGenerate: async ({ prompt }) =>
      prompt.at(-1)?.role === "tool"
        ? { content: [{ type: "text", text: ANSWER }], ...end("stop"), warnings: [] }
        : { content: [call], ...end("tool-calls"), warnings: [] },
    doStream: async ({ prompt }) => ({
      stream: new ReadableStream({
        start(parts) {
          const answers = prompt.at(-1)?.role === "tool";
          if (answers) {
            parts.enqueue({ type: "text-start", id: "1" });
            for (const delta of WORDS) parts.enqueue({ type: "text-delta", id: "1", delta });
            parts.enqueue({ type: "text-end", id: "1" });
          } else parts.enqueue(call);
          parts.enqueue({ type: "finish", ...end(answers ? "stop" : "tool-calls") });
          parts.close();
        },
      }),
    }),
  };
}

function turn(run: () => Promise<unknown>, runs: () => number): Operation {
  return { run, runs, check: (text) => text === ANSWER };
}

export function shale({ streams, capped }: Setup) {
  const { execute, runs } = weather();
  const tools = [defineTool({ ...TOOL, inputSchema: schema, execute })];
  const helper = llm({ name: "helper", model: instantModel(), instructions: INSTRUCTIONS, tools });
  const agent = capped ? wrap(helper, budget({ maxTokens: 100_000 })) : helper;
  return turn(async () => {
    if (!streams) return (await agent.process(message(QUESTION))).content;
    let text = "";
    await agent.process(message(QUESTION), {
      onChunk({ content }) {
        text += content;
      },
    });
    return text;
  }, runs);
}

export function aiSdk({ streams }: Setup) {
  const { execute, runs } = weather();
  const options = {
    model: instantModel(),
    system: INSTRUCTIONS,
    prompt: QUESTION,
    tools: { [TOOL.name]: tool({ description: TOOL.description, inputSchema: schema, execute }) },
    stopWhen: stepCountIs(10),
    maxRetries: 0,
  };
  return turn(async () => {
    if (!streams) return (await generateText(options)).text;
    let text = "";
    for await (const chunk of streamText(options).textStream) text += chunk;
    return text;
  }, runs);
}

export async function openAiAgents() {
  const agents = await import("@openai/agents-core");
  agents.setTracingDisabled(true);
  agents.setTraceProcessors([]);

  const { execute, runs } = weather();
  const agent = new agents.Agent({
    name: "helper",
    instructions: INSTRUCTIONS,
    tools: [agents.tool({ ...TOOL, parameters: schema, execute })],
    model: {
      getResponse: async ({ input }) => ({
        usage: new agents.Usage({ requests: 1, inputTokens: 40, outputTokens: 12 }),
        output: [
          Array.isArray(input) && input.at(-1)?.type === "function_call_result"
            ? {
                type: "message",
                role: "assistant",
                status: "completed",
                content: [{ type: "output_text", text: ANSWER }],
              }
            : { type: "function_call", callId: "1", name: TOOL.name, arguments: ARGUMENTS },
        ],
      }),
      getStreamedResponse() {
        throw new Error("This contender is not measured in a stream.");
      },
    },
  });
  const modelProvider = { getModel: () => Promise.reject(new Error("The agent has its model.")) };
  const runner = new agents.Runner({ modelProvider, tracingDisabled: true });
  return turn(async () => (await runner.run(agent, QUESTION)).finalOutput, runs);
}

export async function run(): Promise<string[]> {
  const contender = (
    prepare: (setup: Setup) => Operation | Promise<Operation>,
    setup: Setup = {},
  ) => {
    return { module: import.meta.url, prepare, setup };
  };
  const results = await compare(
    {
      own: contender(shale),
      capped: contender(shale, { capped: true }),
      sdk: contender(aiSdk),
      agents: contender(openAiAgents),
      ownStream: contender(shale, { streams: true }),
      sdkStream: contender(aiSdk, { streams: true }),
    },
    { warmUpMs: 2500, roundMs: 100 },
  );
  const { own, capped, sdk, agents, ownStream, sdkStream } = results;
  const row = (name: string, ours: Result, peer: Result, target?: { atMost: number }) => {
    return [
      "",
      name,
      withSpread(peer.cpuMicros),
      ...against(ours.cpuMicros, peer.cpuMicros, target),
    ];
  };
  const rows = [
    ["A call", "Shale", withSpread(own.cpuMicros)],
    ["", "Shale under a budget", withSpread(capped.cpuMicros)],
    row("AI SDK", own, sdk, { atMost: 1.25 }),
    row("OpenAI Agents JS", own, agents),
    ["A stream", "Shale", withSpread(ownStream.cpuMicros)],
    row("AI SDK", ownStream, sdkStream, { atMost: 1.25 }),
  ];
  return [table(["Work", "Contender", "CPU a turn, µs", "Shale uses", "Target"], rows)];
}
