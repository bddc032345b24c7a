import { type Message, message, type Role } from "@shalejs/core";

/** An input, the tool calls and results that followed, and the reply. It is kept or dropped whole. */
export type Turn = readonly Message[];

const AGENT_ROLES: ReadonlySet<unknown> = new Set<Role>(["agent", "assistant"]);
const STEP_ROLES: ReadonlySet<unknown> = new Set([...AGENT_ROLES, "tool"]);
const ROLES: ReadonlySet<unknown> = new Set([...STEP_ROLES, "user", "system"]);

/** The turn of one call. Nothing that an agent returns enters it as the user's word, or the system's. */
export function turnOf(input: Message, output: Message): Turn {
  const steps = messagesIn(output.metadata.turn, STEP_ROLES) ?? [];
  const role = AGENT_ROLES.has(output.role) ? output.role : "agent";
  return [bare(input, "user"), ...steps.map((step) => bare(step)), bare(output, role)];
}

/** The value as a list of messages, if it is one. */
export function messagesIn(value: unknown, roles: ReadonlySet<unknown> = ROLES): Turn | undefined {
  if (!Array.isArray(value) || !value.every((item) => roles.has(item?.role))) return undefined;
  // From a peer in another language, a timestamp is text or is absent.
  return value.map(({ role, content, metadata, timestamp }) =>
    message(content, { role, metadata, timestamp: dateOf(timestamp) }),
  );
}

/** Finds the turns in a flat history: each starts with a message from the user. */
export function splitTurns(messages: readonly Message[]): Turn[] {
  const turns: Message[][] = [];
  for (const each of messages) {
    if (each.role === "user" || turns.length === 0) turns.push([]);
    turns.at(-1)?.push(each);
  }
  return turns;
}

/** Drops the lists in a message's metadata, or each turn would hold all those before it. */
function bare(source: Message, role: Role = source.role): Message {
  if (role === source.role && !("history" in source.metadata || "turn" in source.metadata)) {
    return source;
  }
  const { history: _history, turn: _turn, ...metadata } = source.metadata;
  return message(source.content, { role, metadata, timestamp: source.timestamp });
}

function dateOf(value: unknown): Date | undefined {
  if (value instanceof Date) return value;
  return typeof value === "string" && !Number.isNaN(Date.parse(value))
    ? new Date(value)
    : undefined;
}
