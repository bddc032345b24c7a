import { codeMatches } from "../failure/codes.ts";
import type { OperationType } from "../operation.ts";
import type { Fix } from "./fix.ts";

/** Whether a fix is for this type of operation. Only one that names tools and models is for two. */
export function actsOn(fix: Fix, type: OperationType): boolean {
  const { agents, tools, models, errorCodes } = fix.target ?? {};
  const onTools = tools !== undefined || fix.type === "tool";
  const onModels = models !== undefined || needsModelRequest(fix);
  if (onTools || onModels) return type === "tool" ? onTools : type === "model" && onModels;
  if (agents || !errorCodes || !reacts(fix)) return type === "agent";

  // It names nothing but failures, so it acts where those arise.
  const allIn = (module: string) => errorCodes.every((code) => code.startsWith(`${module}.`));
  if (allIn("TOOL")) return type === "tool";
  const toAgent = fix.type === "fallback" && fix.config.agent !== undefined;
  return type === (allIn("MODEL") && !toAgent ? "model" : "agent");
}

/** Whether a fix is for this agent, tool or model, whichever agent it may be working for. */
export function namesOperation(fix: Fix, type: OperationType, name: string): boolean {
  return actsOn(fix, type) && isListed(name, fix.target?.[`${type}s`]);
}

export function namesAgent(fix: Fix, agent: string | undefined): boolean {
  return isListed(agent, fix.target?.agents);
}

export function namesFailure(fix: Fix, code: string): boolean {
  return fix.target?.errorCodes?.some((pattern) => codeMatches(pattern, code)) ?? true;
}

/** Whether a fix names this failure in full, and not by a `*`. */
export function spellsOut(fix: Fix, code: string): boolean {
  return fix.target?.errorCodes?.includes(code) ?? false;
}

/** Whether a fix is meant for a failure. A retry or a fallback that names none is for all. */
export function isForFailure(fix: Fix, code: string): boolean {
  return (reacts(fix) || fix.target?.errorCodes !== undefined) && namesFailure(fix, code);
}

/** Orders fixes from the narrowest target to the widest, and equal ones by id. */
export function narrowestFirst(a: Fix, b: Fix): number {
  return narrowness(b) - narrowness(a) || (a.id < b.id ? -1 : 1);
}

/** Each list counts, and an exact one counts twice. */
function narrowness({ target = {} }: Fix): number {
  let score = 0;
  for (const list of [target.errorCodes, target.agents, target.tools, target.models]) {
    if (list && !list.includes("*")) score += list.some((each) => each.includes("*")) ? 1 : 2;
  }
  return score;
}

function isListed(name: string | undefined, list: readonly string[] | undefined): boolean {
  const fits = (each: string) =>
    each.endsWith("*") ? (name ?? "").startsWith(each.slice(0, -1)) : each === name;
  return list === undefined || list.some(fits);
}

function reacts({ type }: Fix): boolean {
  return type === "retry" || type === "fallback";
}

function needsModelRequest({ type, config }: Fix): boolean {
  if (type === "prompt") return config.mode === "replace";
  return type === "fallback" && config.model !== undefined;
}
