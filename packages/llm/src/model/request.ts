import type { LanguageModelV3CallOptions } from "@ai-sdk/provider";
import type { Attributes, Span } from "@opentelemetry/api";
import { AgentError, type Call, type Message, reply, type Usage } from "@shalejs/core";
import { ledgerKey, reportUsage } from "@shalejs/core/toolkit";
import { usageAttributes } from "../spans.ts";
import { callOptions, withSchemaInPrompt } from "./call-options.ts";
import type { ModelRequest, ModelResponse } from "./exchange.ts";
import { modelFailure, wasFree } from "./failure.ts";
import { usageFrom } from "./prices.ts";
import type { ModelSource } from "./providers.ts";
import { type Grant, reserveFor, type Terms } from "./reserve.ts";
import { type Received, send } from "./send.ts";

export interface RequestTerms extends Terms {
  readonly source: ModelSource;
  readonly nativeOutput: boolean | undefined;
}

const NOTHING = { tokens: 0, costUsd: 0 };

/** Makes one request: reserves for it, sends it, and accounts for it however it ends. */
export async function makeRequest(
  given: ModelRequest,
  terms: RequestTerms,
  call: Call,
  span: Span | undefined,
): Promise<Message<ModelResponse>> {
  const { name, prices } = terms;
  if (!Array.isArray(given?.prompt)) {
    const problem = `Model "${name}" takes model requests. To send it text, use llm({ name, model }).`;
    throw new AgentError("invalid_input", problem);
  }
  const model = await terms.source.load();
  const native = terms.nativeOutput ?? Reflect.get(model, "supportsStructuredOutputs") !== false;
  const request = native ? given : withSchemaInPrompt(given);
  const options = { ...callOptions(request), abortSignal: call.signal };

  const ledger = call.get(ledgerKey);
  const grant = ledger && (await reserveFor(request, terms, ledger, call));
  if (call.cancelled) grant?.reservation.settle(NOTHING);
  call.throwIfCancelled();
  if (grant) options.maxOutputTokens = grant.maxOutputTokens;
  span?.setAttributes(requestAttributes(options));

  const received: Received = { parts: [], started: false };
  let accounted = false;
  const account = (free: boolean) => {
    if (accounted) return;
    accounted = true;
    const usage = free ? undefined : usageFrom(received.usage, prices);
    if (grant) settle(grant, usage);
    if (usage) reportUsage(call, name, usage, name);
    if (usage && !usage.incomplete) span?.setAttributes(usageAttributes(usage));
  };
  // At once, so that whoever cancels finds the books closed, even if the provider hangs on.
  const stopWatching = call.onCancel(() => account(false));
  try {
    await send(model, options, call, received);
    account(false);
  } catch (thrown) {
    account(!received.started && wasFree(thrown));
    call.throwIfCancelled();
    throw modelFailure(name, thrown);
  } finally {
    stopWatching();
  }
  return reply(responseOf(name, received, grant, call, span));
}

/** A request whose counts never came is charged all that it reserved. */
function settle({ reservation }: Grant, usage: Usage | undefined): void {
  if (usage === undefined) reservation.settle(NOTHING);
  else {
    const least = usage.incomplete ? reservation : NOTHING;
    reservation.settle({
      tokens: Math.max(least.tokens, usage.inputTokens + usage.outputTokens),
      costUsd: Math.max(least.costUsd, usage.costUsd ?? 0),
    });
  }
}

function responseOf(
  name: string,
  received: Received,
  grant: Grant | undefined,
  call: Call,
  span: Span | undefined,
): ModelResponse {
  const finishReason = received.finishReason?.unified ?? "other";
  span?.setAttributes({
    "gen_ai.response.id": received.id,
    "gen_ai.response.model": received.modelId,
    "gen_ai.response.finish_reasons": [finishReason],
  });
  for (const warning of received.warnings ?? []) {
    if (warning.type !== "unsupported") continue;
    call.report({
      type: "model.unsupported",
      agent: name,
      attributes: { feature: warning.feature },
    });
  }
  if (finishReason === "error") {
    throw new AgentError("failed", `Model "${name}" failed, and its provider gave no reason.`);
  }
  if (finishReason === "length" && grant?.squeezed) {
    const problem = `The budget ran out after ${grant.maxOutputTokens} tokens of the answer of "${name}".`;
    throw new AgentError("budget_exceeded", problem, { local: true });
  }
  return { parts: received.parts, finishReason, model: name };
}

function requestAttributes(options: LanguageModelV3CallOptions): Attributes {
  return {
    "gen_ai.request.max_tokens": options.maxOutputTokens,
    "gen_ai.request.temperature": options.temperature,
    "gen_ai.request.top_p": options.topP,
    "gen_ai.request.top_k": options.topK,
    "gen_ai.request.presence_penalty": options.presencePenalty,
    "gen_ai.request.frequency_penalty": options.frequencyPenalty,
    "gen_ai.request.seed": options.seed,
    "gen_ai.output.type": options.responseFormat?.type,
  };
}
