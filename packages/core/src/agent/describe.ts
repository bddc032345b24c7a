import { isPlainObject } from "../value/format.ts";
import type { Agent } from "./agent.ts";

/** One node of an agent's tree. It is plain data, fit to print or send. */
export interface AgentDescription {
  readonly name: string;
  /** "agent", or the layer or composition: "retry", "parallel", "remote". */
  readonly kind: string;
  /** What the parent calls this member, such as a branch's name. */
  readonly label?: string;
  readonly description?: string;
  readonly options?: Readonly<Record<string, unknown>>;
  /** What it is doing now, such as whether a breaker is open. */
  readonly state?: Readonly<Record<string, unknown>>;
  readonly children: readonly AgentDescription[];
}

/** What an agent shows of itself. */
export interface Outline {
  /** Default: "agent". */
  kind?: string;
  /** The options in force. Functions and class instances are shown by name. Leave secrets out. */
  options?: object;
  /** Reads its live state. */
  state?: () => object;
  /** The agents it is made of, as a list or by label. They are closed with it. */
  members?: readonly Agent[] | Readonly<Record<string, Agent>>;
}

export const OUTLINE: unique symbol = Symbol.for("shale.outline");
const MAX_OPTION_DEPTH = 4;

/** Shows the tree of layers and members behind an agent, with their options and live state. */
export function describeAgent(agent: Agent): AgentDescription {
  const outline = (agent as { [OUTLINE]?: Outline })[OUTLINE] ?? {};
  const { kind = "agent", options, state, members = [] } = outline;
  return {
    name: agent.name,
    kind,
    ...(agent.description !== undefined && { description: agent.description }),
    ...(options && { options: printableFields(options, 1) }),
    ...(state && { state: printableFields(state(), 1) }),
    children: Object.entries(members).map(([label, member]) =>
      Array.isArray(members) ? describeAgent(member) : { ...describeAgent(member), label },
    ),
  };
}

function printableFields(source: object, depth: number): Record<string, unknown> {
  const present = Object.entries(source).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.map(([key, value]) => [key, printable(value, depth)]));
}

function printable(value: unknown, depth: number): unknown {
  if (typeof value === "function") return "[function]";
  if (typeof value === "bigint" || value === Infinity) return String(value);
  if (typeof value !== "object" || value === null) return value;
  if ("~standard" in value) return "[schema]";
  if (depth < MAX_OPTION_DEPTH) {
    if (Array.isArray(value)) return value.map((item) => printable(item, depth + 1));
    if (isPlainObject(value)) return printableFields(value, depth + 1);
  }
  return `[${value.constructor?.name ?? "object"}]`;
}
