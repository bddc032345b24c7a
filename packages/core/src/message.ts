import { AgentError } from "./errors/agent-error.ts";
import { show } from "./show.ts";
import { isPlainObject, MAX_DEPTH } from "./value/format.ts";

/** Who speaks. Shale's agents reply as `agent`; `assistant` is how some peers say the same. */
export type Role = "user" | "agent" | "assistant" | "system" | "tool";

/** What agents take and return. It is frozen, and so is its metadata; a change makes a new one. */
export interface Message<T = unknown> {
  readonly role: Role;
  readonly content: T;
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly timestamp: Date;
}

/** The parts of a message besides its content. A whole message will do: `message(text, old)`. */
export interface MessageInit {
  role?: Role;
  /** Copied and frozen, nested objects and arrays too. Default: empty. */
  metadata?: Readonly<Record<string, unknown>>;
  /** Default: now. */
  timestamp?: Date;
}

const ROLES: ReadonlySet<unknown> = new Set(["user", "agent", "assistant", "system", "tool"]);
const NO_METADATA = Object.freeze({});

/** Makes a message to send to an agent. Its role is `user` unless you give another. */
export function message<T>(content: T, init?: MessageInit): Message<T> {
  return create(init?.role ?? "user", content, init);
}

/** Makes an agent's answer. Its role is `agent` unless you give another. */
export function reply<T>(content: T, init?: MessageInit): Message<T> {
  return create(init?.role ?? "agent", content, init);
}

/** Whether a value has every part of a message. */
export function isMessage(value: unknown): value is Message {
  if (!isObject(value)) return false;
  if (Stamp.isOn(value)) return true;
  return hasRoleAndContent(value) && isObject(value.metadata) && value.timestamp instanceof Date;
}

/** The value as a frozen message, if it has at least a role and content. */
export function asMessage<T>(value: Message<T>): Message<T> | undefined {
  if (!isObject(value)) return undefined;
  if (Stamp.isOn(value)) return value;
  return hasRoleAndContent(value) ? create(value.role, value.content, value) : undefined;
}

function create<T>(role: Role, content: T, init: MessageInit | undefined): Message<T> {
  if (!ROLES.has(role)) {
    const roles = [...ROLES].join(", ");
    throw new AgentError("invalid_input", `${show(role)} is not a role. Use one of: ${roles}.`);
  }
  const made = {
    role,
    content,
    metadata: init?.metadata == null ? NO_METADATA : frozenObject(init.metadata, 1),
    timestamp: init?.timestamp ?? new Date(),
  };
  new Stamp(made);
  return Object.freeze(made);
}

function frozenObject(source: object, depth: number): Readonly<Record<string, unknown>> {
  const copy: Record<string, unknown> = { ...source };
  for (const key of Object.keys(copy)) copy[key] = frozen(copy[key], depth + 1);
  return Object.freeze(copy);
}

function frozen(value: unknown, depth: number): unknown {
  if (!isObject(value) || Object.isFrozen(value)) return value;
  if (depth > MAX_DEPTH) {
    const problem = `Metadata holds itself, or is nested more than ${MAX_DEPTH} levels deep.`;
    throw new AgentError("invalid_input", problem);
  }
  if (Array.isArray(value)) return Object.freeze(value.map((item) => frozen(item, depth + 1)));
  return isPlainObject(value) ? frozenObject(value, depth) : value;
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function hasRoleAndContent(value: object): value is Message {
  return "content" in value && "role" in value && ROLES.has(value.role);
}

class Existing {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: this is how a subclass marks `target`
    return target;
  }
}

/**
 * Marks the messages made here with a private field. They stay plain objects to print, compare and
 * copy, and every layer can tell that one is frozen without calling into the engine.
 */
class Stamp extends Existing {
  readonly #made = true;

  static isOn(value: object): boolean {
    return #made in value;
  }
}
