import type { Call, CallOptions } from "../call/call.ts";
import type { Message } from "../message.ts";
import type { StandardSchema } from "../schema.ts";

/** A name and `process`. Layers, compositions and remote agents are all agents too. */
export interface Agent<In = unknown, Out = unknown> {
  readonly name: string;
  process(message: Message<In>, call?: CallOptions | Call): Promise<Message<Out>>;
  /** What the agent does, for people and for models that choose among agents. */
  readonly description?: string;
  /** Describes the content it takes. The `guard` middleware is what enforces a schema. */
  readonly inputSchema?: StandardSchema<In>;
  readonly outputSchema?: StandardSchema<Out>;
  /** Answers many messages at once, with a message or an error for each, in order. See `batch`. */
  processBatch?(messages: Message<In>[], calls: Call[]): Promise<(Message<Out> | Error)[]>;
  /** Frees what the agent holds, such as connections. */
  close?(): void | Promise<void>;
}

/** Answers one message. */
export type Handler<In = unknown, Out = unknown> = (
  message: Message<In>,
  call: Call,
) => Message<Out> | Promise<Message<Out>>;

/** Whether a value has a name and `process`. */
export function isAgent(value: unknown): value is Agent {
  const { name, process } = (value ?? {}) as Partial<Agent>;
  return typeof name === "string" && typeof process === "function";
}
