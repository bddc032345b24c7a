import { randomBytes } from "node:crypto";
import { AgentError } from "@shalejs/core";
import { type Fix, type FixTarget, parseFix } from "@shalejs/fixes";
import type { Failure } from "../types.ts";

/**
 * Makes a checked fix of a remedy, for one group of failures and nothing else. Only its type, config
 * and description are read, so a model that an error's text has misled cannot aim it elsewhere.
 */
export function aim(remedy: unknown, failure: Failure): Fix {
  const { type, config, description } = Object(remedy);
  const words = `${typeof type === "string" ? type : "fix"} ${failure.name}`.toLowerCase();
  const stem = (words.match(/[a-z0-9]+/g) ?? []).join("-").slice(0, 40) || "fix";
  const id = `${stem}-${randomBytes(3).toString("hex")}`;
  return parseFix({ id, type, target: targetFor(type, failure), description, config });
}

function targetFor(type: unknown, { code, operation, name, agent }: Failure): FixTarget {
  if (`${name}${agent}`.includes("*")) {
    throw new AgentError("invalid_input", "A name with * in it cannot be a fix's exact target.");
  }
  const errorCodes = [code];
  if (operation === "agent") return { errorCodes, agents: [name] };
  const agents = agent === undefined ? undefined : [agent];
  // What a model is told, and how it samples, is its agent's to change, also for a tool's sake.
  const isForAgent = operation === "tool" && (type === "prompt" || type === "parameter");
  if (isForAgent && agents) return { errorCodes, agents };
  return { errorCodes, ...(agents && { agents }), [`${operation}s`]: [name] };
}
