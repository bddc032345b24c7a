import { AgentError } from "@shalejs/core";
import type { Request } from "../../http/route.ts";
import type { Act } from "../records/lifecycle.ts";
import type { FixName } from "../records/records.ts";

const MAX_PROJECT_LENGTH = 200;
const MAX_REASON_LENGTH = 500;

/** The project that a list is narrowed to, if any. */
export function projectFilter(request: Request): string | undefined {
  return shortText(request, "project", MAX_PROJECT_LENGTH);
}

export function projectOf(request: Request): string {
  return projectFilter(request) ?? "default";
}

export function fixNameIn(request: Request): FixName {
  return { id: request.param("id"), project: projectOf(request) };
}

/** The caller, and the reason that they give for the audit trail. */
export function actOf(request: Request): Act {
  const by = { kind: "person", userId: request.principal?.userId } as const;
  return { by, detail: shortText(request, "reason", MAX_REASON_LENGTH) };
}

/** Runs a check of options on what a caller sent, so that its complaint is theirs to read. */
export function asInput<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof TypeError ? new AgentError("invalid_input", error.message) : error;
  }
}

function shortText({ query }: Request, name: string, maxLength: number): string | undefined {
  const text = query.get(name) || undefined;
  if (text === undefined || text.length <= maxLength) return text;
  throw new AgentError("invalid_input", `The ${name} may have up to ${maxLength} characters.`);
}
