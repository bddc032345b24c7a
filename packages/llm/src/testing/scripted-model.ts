import { once } from "node:events";
import {
  APICallError,
  JSONParseError,
  type LanguageModelV3,
  type LanguageModelV3CallOptions,
  type LanguageModelV3Message,
  type LanguageModelV3StreamPart,
  type LanguageModelV3ToolCall,
} from "@ai-sdk/provider";
import { convertAsyncIteratorToReadableStream } from "@ai-sdk/provider-utils";
import { plainText } from "../plain-json.ts";
import { type Answer, Player, type Script, type SeenMessage, type SeenRequest } from "./script.ts";

/** A language model of the AI SDK that follows a script. */
export interface ScriptedModel extends LanguageModelV3 {
  /** The first 10,000 requests, in order. */
  readonly requests: readonly SeenRequest[];
}

/** A model for tests, with no network. It is called `scripted:<modelId>`. */
export function scriptedModel(script: Script, modelId = "model"): ScriptedModel {
  const player = new Player(script);
  const play = async (options: LanguageModelV3CallOptions, stream: boolean) => {
    const { prompt, tools = [], responseFormat, maxOutputTokens } = options;
    const { abortSignal: signal = new AbortController().signal, ...body } = options;
    const answer = await player.answer({
      model: modelId,
      messages: prompt.flatMap(seen),
      tools: tools.map(({ name }) => name),
      outputSchema: responseFormat?.type === "json" ? responseFormat.schema : undefined,
      maxOutputTokens,
      stream,
      body,
      signal,
    });
    if (answer.status) throw httpError(answer.status, answer.problem, answer.retryAfterMs);
    return { answer, signal };
  };

  return {
    specificationVersion: "v3",
    provider: "scripted",
    modelId,
    supportedUrls: {},
    requests: player.requests,
    async doGenerate(options) {
      const { answer, signal } = await play(options, false);
      if (answer.fault) await fail(answer.fault, signal);
      const text = answer.chunks.join("");
      const said = text ? [{ type: "text" as const, text }] : [];
      return { content: [...said, ...toolCallsOf(answer)], ...endOf(answer), warnings: [] };
    },
    async doStream(options) {
      const { answer, signal } = await play(options, true);
      return { stream: convertAsyncIteratorToReadableStream(partsOf(answer, signal)) };
    },
  };
}

async function* partsOf(
  answer: Answer,
  signal: AbortSignal,
): AsyncGenerator<LanguageModelV3StreamPart> {
  const id = "text";
  yield { type: "stream-start", warnings: [] };
  yield { type: "text-start", id };
  for (const delta of answer.chunks) yield { type: "text-delta", id, delta };
  if (answer.fault === "ended") return;
  if (answer.fault) await fail(answer.fault, signal);
  yield { type: "text-end", id };
  yield* toolCallsOf(answer);
  yield { type: "finish", ...endOf(answer) };
}

function toolCallsOf({ toolCalls }: Answer): LanguageModelV3ToolCall[] {
  return toolCalls.map(({ id: toolCallId, name: toolName, input }) => {
    return { type: "tool-call", toolCallId, toolName, input };
  });
}

function endOf({ finish, usage }: Answer) {
  const { inputTokens: input, outputTokens: output } = usage ?? {};
  return {
    finishReason: { unified: finish, raw: finish },
    usage: {
      inputTokens: { total: input, noCache: input, cacheRead: undefined, cacheWrite: undefined },
      outputTokens: { total: output, text: output, reasoning: undefined },
    },
  };
}

async function fail(fault: Answer["fault"], signal: AbortSignal): Promise<never> {
  if (fault === "overloaded") throw httpError(529, "Overloaded.");
  if (fault === "malformed") throw new JSONParseError({ text: "{", cause: new SyntaxError("{") });
  if (fault === "hang" && !signal.aborted) await once(signal, "abort");
  signal.throwIfAborted();
  throw Object.assign(new Error("The connection was cut."), { code: "ECONNRESET" });
}

function httpError(statusCode: number, message: string, retryAfterMs?: number): APICallError {
  const responseHeaders = { "retry-after-ms": String(retryAfterMs ?? "") };
  const request = { url: "scripted:", requestBodyValues: {} };
  return new APICallError({ ...request, message, statusCode, responseHeaders });
}

function seen({ role, content }: LanguageModelV3Message): SeenMessage[] {
  if (role === "system") return [{ role, text: content }];
  const parts = [...content];
  if (role === "tool") {
    return parts
      .filter((part) => part.type === "tool-result")
      .map(({ toolCallId, output }) => {
        return { role, toolCallId, text: plainText("value" in output ? output.value : output) };
      });
  }
  const text = parts.map((part) => (part.type === "text" ? part.text : "")).join("");
  const toolCalls = parts
    .filter((part) => part.type === "tool-call")
    .map(({ toolCallId: id, toolName: name, input }) => ({ id, name, input }));
  return [{ role, text, ...(toolCalls.length > 0 && { toolCalls }) }];
}
