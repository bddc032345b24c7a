import type { LanguageModelV3Message } from "@ai-sdk/provider";
import {
  type Agent,
  AgentError,
  type Call,
  type Message,
  message,
  reply,
  type StandardSchema,
} from "@shalejs/core";
import { type ModelRequest, type ModelResponse, textOf } from "../model/exchange.ts";
import type { ShownSchema } from "../schema.ts";
import type { Toolbox, ToolCall, ToolOutcome } from "../tools/toolbox.ts";
import { readOutput } from "./output.ts";
import { DEFAULT_MAX_TURNS, type RunSettings } from "./overrides.ts";
import {
  assistantMessage,
  resultsMessage,
  textMessage,
  toolCallsOf,
  turnMessages,
} from "./transcript.ts";

/** What is the same for each call of one agent. */
export interface Setup {
  readonly name: string;
  readonly model: Agent<ModelRequest, ModelResponse>;
  readonly toolbox: Toolbox;
  readonly output?: { readonly schema: StandardSchema; readonly shown: Promise<ShownSchema> };
  readonly maxRepairs: number;
}

/** Asks the model and runs the tools that it calls, until it answers. */
export async function runToolLoop(
  { name, model, toolbox, output, maxRepairs }: Setup,
  start: readonly LanguageModelV3Message[],
  { maxTurns = DEFAULT_MAX_TURNS, ...first }: RunSettings,
  call: Call,
): Promise<Message> {
  const tools = await toolbox.definitions();
  const shown = await output?.shown;
  const runTool = toolbox.runner(call);
  const turn: Message[] = [];
  let prompt = start;
  let settings = first;
  let repairs = 0;

  for (let count = 1; ; count++) {
    const request = { prompt, tools, outputSchema: shown?.json, settings };
    const step = { label: `request-${count}` };
    // Half a JSON value is of no use to a reader, and once it is out it could not be repaired.
    const response = await ask(model, request, output ? call.child(step) : call.with(step));
    if (settings.toolChoice === "required") settings = { ...settings, toolChoice: "auto" };

    const { finishReason } = response;
    // An answer that was stopped may hold a call whose arguments parse, and yet are not all there.
    const calls = finishReason === "content-filter" ? [] : toolCallsOf(response);
    if (calls.length > 0) {
      if (count - repairs >= maxTurns) throw outOfTurns(name, maxTurns);
      const outcomes =
        finishReason === "length"
          ? calls.map(notRun)
          : await Promise.all(calls.map((each) => runTool(each, request.prompt)));
      turn.push(...turnMessages(response, calls, outcomes));
      prompt = [...prompt, assistantMessage(response, calls), resultsMessage(outcomes)];
      continue;
    }

    const text = textOf(response);
    const metadata = { turn, model: response.model, finishReason };
    if (!output || !shown) return reply(text, { metadata });
    try {
      return reply(await readOutput(name, text, output.schema, shown), { metadata });
    } catch (error) {
      if (!(error instanceof AgentError)) throw error;
      if (finishReason === "length") throw cutShort(name, error);
      if (repairs++ >= maxRepairs) throw error;
      call.report({ type: "llm.repairing", agent: name, attributes: { repair: repairs } });
      const said = text.trim() ? [textMessage("assistant", text)] : [];
      const correction = `${error.message}\nAnswer again, with only JSON that fits the schema.`;
      prompt = [...prompt, ...said, textMessage("user", correction)];
    }
  }
}

async function ask(
  model: Setup["model"],
  request: ModelRequest,
  call: Call,
): Promise<ModelResponse> {
  const { chunkCount } = call;
  const { content: response } = await model.process(message(request), call);
  if (!Array.isArray(response?.parts)) {
    const problem = `Agent "${model.name}" is no model. Make one with languageModel(), or give this agent as a tool.`;
    throw new AgentError("invalid_output", problem, { retryable: false });
  }
  // A response that came from a cache was never streamed.
  const unsent = call.streaming && call.chunkCount === chunkCount ? textOf(response) : "";
  if (unsent) await call.emit(unsent);
  return response;
}

function notRun({ id, name }: ToolCall): ToolOutcome {
  const error =
    "This call was not run, since the answer was cut off at the output cap. Write less.";
  return { id, name, error };
}

function outOfTurns(name: string, maxTurns: number): AgentError {
  const problem = `Agent "${name}" still called tools after ${maxTurns} model requests (maxTurns).`;
  return new AgentError("too_large", problem, { details: { limit: "maxTurns", maxTurns } });
}

function cutShort(name: string, cause: AgentError): AgentError {
  const problem = `The answer of agent "${name}" was cut off before its JSON ended. Raise maxOutputTokens.`;
  return new AgentError("too_large", problem, { details: { limit: "maxOutputTokens" }, cause });
}
