import {
  type Attributes,
  context,
  type ProxyTracerProvider,
  type Span,
  SpanKind,
  SpanStatusCode,
  trace,
} from "@opentelemetry/api";
import { toAgentError, type Usage } from "@shalejs/core";
import { notify } from "@shalejs/core/toolkit";

type Operation = "invoke_agent" | "chat" | "execute_tool";

/**
 * Runs `work` in a span of the OpenTelemetry GenAI conventions. While no SDK is registered there
 * is no span, and the attributes are never worked out.
 */
export function inSpan<T>(
  operation: Operation,
  subject: string,
  attributes: () => Attributes,
  work: (span?: Span) => Promise<T>,
): Promise<T> {
  const provider = trace.getTracerProvider() as ProxyTracerProvider;
  const tracer = provider.getDelegateTracer("@shalejs/llm");
  if (tracer === undefined) return work();

  const span = tracer.startSpan(`${operation} ${subject}`, {
    kind: operation === "chat" ? SpanKind.CLIENT : SpanKind.INTERNAL,
    attributes: { "gen_ai.operation.name": operation, ...attributes() },
  });
  return context
    .with(trace.setSpan(context.active(), span), async () => work(span))
    .catch((thrown) => {
      markFailed(span, toAgentError(thrown).code);
      throw thrown;
    })
    .finally(() => notify(() => span.end(), undefined));
}

/** Records the code alone: an error's text may quote content or a secret. */
export function markFailed(span: Span | undefined, code: string): void {
  span?.setAttribute("error.type", code).setStatus({ code: SpanStatusCode.ERROR, message: code });
}

export function usageAttributes(usage: Usage | undefined): Attributes {
  return {
    "gen_ai.usage.input_tokens": usage?.inputTokens,
    "gen_ai.usage.output_tokens": usage?.outputTokens,
    "shale.cost_usd": usage?.costUsd,
  };
}

/** The conventions' names, where they differ from the first part of the AI SDK's. */
const PROVIDER_NAMES: ReadonlyMap<string, string> = new Map([
  ["amazon-bedrock", "aws.bedrock"],
  ["bedrock", "aws.bedrock"],
  ["azure", "azure.ai.openai"],
  ["google", "gcp.gen_ai"],
  ["mistral", "mistral_ai"],
  ["xai", "x_ai"],
]);

export function modelAttributes(provider: string, modelId: string): Attributes {
  const [family = provider] = provider.split(".");
  return {
    "gen_ai.provider.name": PROVIDER_NAMES.get(family) ?? family,
    "gen_ai.request.model": modelId,
  };
}
