import { type Agent, type AgentDescription, describeAgent } from "@shalejs/core";

export type OperationType = "agent" | "model" | "tool";

/** What a call is a call of. */
export interface Operation {
  readonly type: OperationType;
  readonly name: string;
  /** The agent itself, or the one that a model request or a tool works for, if that is known. */
  readonly agent: string | undefined;
}

/** Tells a tool or a model from an agent, through the layers and compositions around it. */
export function operationTypeOf(agent: Agent): OperationType {
  return typeOf(describeAgent(agent));
}

function typeOf({ kind, children }: AgentDescription): OperationType {
  if (kind === "tool" || kind === "model") return kind;
  if (kind === "agent" || kind === "llm") return "agent";
  const [first = "agent", ...others] = new Set(children.map(typeOf));
  return others.length === 0 ? first : "agent";
}
