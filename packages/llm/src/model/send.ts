import type {
  LanguageModelV3,
  LanguageModelV3CallOptions,
  LanguageModelV3FinishReason,
  LanguageModelV3Reasoning,
  LanguageModelV3StreamPart,
  LanguageModelV3Text,
  LanguageModelV3Usage,
  SharedV3Warning,
} from "@ai-sdk/provider";
import { InvalidResponseDataError } from "@ai-sdk/provider";
import { AgentError, type Call } from "@shalejs/core";
import type { ResponsePart } from "./exchange.ts";

/** Far above any model's output cap. It stops a server that streams for ever. */
const MAX_STREAMED_CHARS = 16 * 1024 * 1024;

type Block = LanguageModelV3Text | LanguageModelV3Reasoning;

/** What has come back for one request so far. It is read also when the request fails. */
export interface Received {
  readonly parts: ResponsePart[];
  /** Whether the provider accepted the request, and so may bill it. */
  started: boolean;
  usage?: LanguageModelV3Usage;
  finishReason?: LanguageModelV3FinishReason;
  warnings?: readonly SharedV3Warning[];
  id?: string;
  modelId?: string;
}

/** Makes one request, with no retry. It streams if anything watches the call's chunks. */
export async function send(
  model: LanguageModelV3,
  options: LanguageModelV3CallOptions,
  call: Call,
  into: Received,
): Promise<void> {
  if (call.watches("chunks")) return readStream((await model.doStream(options)).stream, call, into);

  const { content, usage, finishReason, warnings, response } = await model.doGenerate(options);
  const about = { id: response?.id, modelId: response?.modelId };
  Object.assign(into, { started: true, usage, finishReason, warnings }, about);
  for (const part of content) {
    if (part.type === "text" || part.type === "reasoning") into.parts.push(part);
    else if (part.type === "tool-call" && !part.providerExecuted) into.parts.push(part);
  }
}

async function readStream(
  stream: ReadableStream<LanguageModelV3StreamPart>,
  call: Call,
  into: Received,
): Promise<void> {
  into.started = true;
  const blocks = new Map<string, Block>();
  let room = MAX_STREAMED_CHARS;

  // Leaving the loop cancels the stream.
  for await (const part of stream) {
    call.throwIfCancelled();
    room -= 1 + ("delta" in part ? part.delta.length : 0);
    if (room < 0) {
      throw new AgentError("too_large", `Its answer is over ${MAX_STREAMED_CHARS} characters.`);
    }
    switch (part.type) {
      case "text-start":
      case "text-delta":
      case "text-end":
      case "reasoning-start":
      case "reasoning-delta":
      case "reasoning-end": {
        const type = part.type.startsWith("text") ? "text" : "reasoning";
        const key = type + part.id;
        const block = blocks.get(key) ?? ({ type, text: "" } as Block);
        if (!blocks.has(key)) {
          blocks.set(key, block);
          into.parts.push(block);
        }
        if (part.providerMetadata) block.providerMetadata = part.providerMetadata;
        if ("delta" in part) block.text += part.delta;
        if (part.type === "text-delta" && part.delta !== "") await call.emit(part.delta);
        if (part.type.endsWith("end")) blocks.delete(key);
        break;
      }
      case "tool-call":
        if (!part.providerExecuted) into.parts.push(part);
        break;
      case "stream-start":
        into.warnings = part.warnings;
        break;
      case "response-metadata":
        into.id = part.id;
        into.modelId = part.modelId;
        break;
      case "finish":
        into.usage = part.usage;
        into.finishReason = part.finishReason;
        break;
      case "error":
        throw streamFailure(part.error);
    }
  }
  if (endedEarly(into)) throw cutShort();
}

/** Two kinds of failure that the OpenAI-compatible provider passes on in no known shape. */
function streamFailure(error: unknown): unknown {
  // This is how it says that the stream stopped short.
  if (InvalidResponseDataError.isInstance(error)) return cutShort(error);
  // A server that has already answered 200 puts the status that it meant in `code`.
  const { code } = Object(error);
  const hasStatus = !(error instanceof Error) && /^[45]\d\d$/.test(String(code));
  return hasStatus ? { ...(error as object), status: Number(code) } : error;
}

function cutShort(cause?: unknown): AgentError {
  return new AgentError("unavailable", "Its stream stopped before the end of the answer.", {
    cause,
  });
}

/** A provider may make up a finish for a stream that just stops. That one has no reason or count. */
function endedEarly({ finishReason, usage }: Received): boolean {
  if (finishReason === undefined) return true;
  const madeUp = finishReason.unified === "other" && finishReason.raw == null;
  return madeUp && !usage?.outputTokens.total;
}
