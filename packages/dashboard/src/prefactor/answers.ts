import type { AgentError, ErrorCode } from "@shalejs/core";
import { httpStatusOf } from "@shalejs/wire";
import { type Answer, json } from "../http/route.ts";
import type { Outcome } from "./books.ts";
import type { Instance, SpanRecord } from "./records.ts";

/** The dashboard has one account, and no deployments. Clients insist on their ids. */
const LOCAL = "local";

const CODES: Partial<Record<ErrorCode, string>> = {
  invalid_input: "bad_request",
  too_large: "bad_request",
  unauthenticated: "not_authenticated",
  forbidden: "not_permitted",
  not_found: "not_found",
  rate_limited: "rate_limited",
  overloaded: "temporarily_unavailable",
  unavailable: "temporarily_unavailable",
  timeout: "temporarily_unavailable",
};

/** Payloads are `"empty"` for a client that may not read them, yet insists on their fields. */
export function success({ instance, span }: Outcome, payloads: "whole" | "empty" | "none"): object {
  const details = span ? spanDetails(span, instance) : instanceDetails(instance);
  if (payloads === "none") return { status: "success", details };
  const isWhole = payloads === "whole";
  const more = span
    ? { payload: isWhole ? span.payload : {}, result_payload: (isWhole && span.result) || null }
    : { quality_payloads: isWhole ? instance.quality : undefined };
  return { status: "success", details: { ...details, ...more } };
}

export function failure({ code, message, details, retryAfterMs }: AgentError): object {
  return {
    status: "error",
    code:
      CODES[code] === undefined || details?.errors ? (details?.code ?? "unexpected") : CODES[code],
    message,
    errors: details?.errors,
    retry_after_ms: retryAfterMs,
  };
}

export function refusal(error: AgentError): Answer {
  return json(failure(error), error.details?.errors ? 422 : httpStatusOf(error).status);
}

function instanceDetails(instance: Instance): object {
  return {
    type: "agent_instance",
    id: instance.id,
    account_id: LOCAL,
    agent_id: instance.agentId,
    agent_version_id: instance.version ?? LOCAL,
    environment_id: instance.environmentId ?? LOCAL,
    agent_deployment_id: LOCAL,
    status: instance.status,
    purpose: instance.purpose ?? "live",
    inserted_at: isoOf(instance.insertedAt),
    updated_at: isoOf(instance.updatedAt),
    started_at: isoOf(instance.startedAt),
    finished_at: isoOf(instance.finishedAt),
  };
}

function spanDetails(span: SpanRecord, instance: Instance): object {
  return {
    type: "agent_span",
    id: span.id,
    account_id: LOCAL,
    agent_id: instance.agentId,
    agent_instance_id: span.instanceId,
    parent_span_id: span.parentId ?? null,
    schema_name: span.schemaName,
    status: span.status,
    started_at: isoOf(span.startedAt),
    finished_at: isoOf(span.finishedAt),
  };
}

function isoOf(ms: number | undefined): string | null {
  return ms === undefined ? null : new Date(ms).toISOString();
}
