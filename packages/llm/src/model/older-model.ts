import type {
  LanguageModelV2,
  LanguageModelV2CallWarning,
  LanguageModelV2FinishReason,
  LanguageModelV2StreamPart,
  LanguageModelV2Usage,
  LanguageModelV3,
  LanguageModelV3FinishReason,
  LanguageModelV3Usage,
  SharedV3Warning,
} from "@ai-sdk/provider";

/**
 * A model for AI SDK 5 as one for AI SDK 6, which takes both. Of what Shale sends and reads, they
 * differ only in how they report a finish, usage and warnings.
 */
export function fromV2(model: LanguageModelV2): LanguageModelV3 {
  return {
    specificationVersion: "v3",
    provider: model.provider,
    modelId: model.modelId,
    supportedUrls: {},
    ...{ supportsStructuredOutputs: Reflect.get(model, "supportsStructuredOutputs") },
    async doGenerate(options) {
      const result = await model.doGenerate(options as never);
      return { ...result, ...ending(result), warnings: warningsOf(result) } as never;
    },
    async doStream(options) {
      const { stream } = await model.doStream(options as never);
      const parts = new TransformStream({ transform: (part, out) => out.enqueue(partOf(part)) });
      return { stream: stream.pipeThrough(parts) };
    },
  };
}

function partOf(part: LanguageModelV2StreamPart): object {
  if (part.type === "finish") return { ...part, ...ending(part) };
  return part.type === "stream-start" ? { ...part, warnings: warningsOf(part) } : part;
}

function ending(end: { finishReason: LanguageModelV2FinishReason; usage: LanguageModelV2Usage }): {
  finishReason: LanguageModelV3FinishReason;
  usage: LanguageModelV3Usage;
} {
  const { finishReason: raw, usage } = end;
  return {
    finishReason: raw === "unknown" ? { unified: "other", raw: undefined } : { unified: raw, raw },
    usage: {
      inputTokens: {
        total: usage.inputTokens,
        noCache: undefined,
        cacheRead: usage.cachedInputTokens,
        cacheWrite: undefined,
      },
      outputTokens: { total: usage.outputTokens, text: undefined, reasoning: undefined },
    },
  };
}

function warningsOf(from: { warnings?: LanguageModelV2CallWarning[] }): SharedV3Warning[] {
  return (from.warnings ?? []).flatMap((warning) =>
    warning.type === "unsupported-setting"
      ? [{ type: "unsupported" as const, feature: String(warning.setting) }]
      : [],
  );
}
