import { hash } from "node:crypto";
import { type AgentError, type Call, type Message, toAgentError } from "@shalejs/core";
import { getTraceCarrier, now } from "@shalejs/core/toolkit";
import { inputText } from "../apply/text.ts";
import type { Context } from "../layer/context.ts";
import type { Run } from "../layer/run.ts";
import { type FailureExample, MAX_NAME_LENGTH, MAX_TEXT_LENGTH } from "../protocol/report.ts";

/** Counts how a call ended for each fix that targeted it, in whichever arm. */
export function recordOutcome({ settings, reporter }: Context, run: Run, error?: AgentError): void {
  if (!run.arms || !settings.trackEffectiveness) return;
  const latencyMs = now() - run.startedAt;
  // Without a real and random split, the arms would mislead an experiment.
  const reports = reporter?.open && settings.abTesting && !settings.dryRun;
  const session = reports ? hash("sha256", run.unit).slice(0, 32) : "";
  for (const [{ fix, tally }, arm] of run.arms) {
    tally.count(arm, error !== undefined, latencyMs);
    if (!reports) continue;
    reporter.outcome({
      fixId: fix.id,
      session,
      arm,
      trafficPercentage: fix.trafficPercentage ?? 100,
      calls: 1,
      errors: error ? 1 : 0,
      refusals: error?.details?.fix === fix.id && arm === "treatment" ? 1 : 0,
      maxLatencyMs: rounded(latencyMs),
    });
  }
}

interface Failed {
  readonly input: Message;
  readonly thrown: unknown;
  /** The application's own time limit, which only a tool fix lets a call outlive. */
  readonly limitMs: number | undefined;
}

/** Counts a failure as an outcome, and reports it once: from the layer where it arose. */
export function recordFailure(context: Context, run: Run, failed: Failed): void {
  const { input, thrown, limitMs = Infinity } = failed;
  const error = toAgentError(thrown);
  // A caller that leaves is no failure, unless the call would have failed by then without its fixes.
  // Or a fix that turns errors into waits that no one sits through would seem to have cured them.
  if (run.call.cancelReason?.code === "cancelled") {
    const wouldHaveFailed = run.isRecovering || now() - run.startedAt > limitMs;
    recordOutcome(context, run, wouldHaveFailed ? error : undefined);
    return;
  }
  recordOutcome(context, run, error);
  // The deadline was that of the operation around this one, which has the failure to itself.
  if (run.call.cancelled && run.parent?.call.cancelled) return;

  const origin = run.originOf(error);
  const code = origin ?? context.classify(error, run.operation);
  run.handUp(thrown, code);
  if (origin !== undefined || !context.reporter?.open) return;

  const { type, name, agent } = run.operation;
  const place = { code, operation: type, name: clip(name), agent: agent && clip(agent) };
  const { captureContent } = context.settings;
  context.reporter.failure(place, () => ({
    ...exampleOf(run, error),
    ...(captureContent && contentOf(run, input, error)),
  }));
}

export function traceIdOf(call: Call): string | undefined {
  const trace = getTraceCarrier()?.current() ?? call.trace;
  return /^[\da-f]{2}-([\da-f]{32})-/.exec(trace?.traceparent ?? "")?.[1];
}

function exampleOf({ call, startedAt }: Run, { code, retryable }: AgentError): FailureExample {
  return {
    at: Date.now(),
    errorCode: code,
    retryable,
    latencyMs: rounded(now() - startedAt),
    sessionId: call.sessionId && clip(call.sessionId),
    traceId: traceIdOf(call),
  };
}

function contentOf(run: Run, input: Message, error: AgentError): Partial<FailureExample> {
  const message = clip(error.message, MAX_TEXT_LENGTH);
  try {
    return { message, input: clip(inputText(input.content, run.operation.type), MAX_TEXT_LENGTH) };
  } catch {
    return { message };
  }
}

/** A copy, since a slice would keep the whole of a long text alive. */
function clip(text: string, length = MAX_NAME_LENGTH): string {
  return text.length <= length ? text : Buffer.from(text.slice(0, length)).toString();
}

function rounded(ms: number): number {
  return Math.round(ms * 1000) / 1000;
}
