import type { Message, ToolResult, Usage } from "@shalejs/core";
import { UsageMeter } from "@shalejs/core/toolkit";
import { z } from "zod";
import { type Field, field } from "../field/field.ts";
import { taking } from "../reducers/reducer.ts";
import { reducers } from "../reducers/reducers.ts";
import type { Data } from "../value/record.ts";

/** A message in a state. One with the `id` of an earlier one takes its place. */
export interface StateMessage extends Message {
  readonly id?: string | undefined;
}

/** Any message, or just a role and content. */
export type StateMessageInput = Pick<StateMessage, "id" | "role" | "content"> & Partial<Message>;

/** A request to run a tool. To record its result, send it again with the same `id`. */
export interface StateToolCall {
  readonly id: string;
  /** The tool's name. */
  readonly tool: string;
  readonly args?: unknown;
  readonly result?: ToolResult<unknown> | undefined;
}

export interface StateDocument {
  readonly id?: string | undefined;
  readonly content: string;
  readonly metadata?: Readonly<Data> | undefined;
}

type List<Item, Given = Item> = Field<Item[], readonly Given[] | undefined, readonly Given[]>;
type Single<Value, Given = Value> = Field<Value, Given | undefined, Given>;

export interface StandardFields {
  /** The conversation, by id. It is shared with subgraphs. */
  readonly messages: List<StateMessage, StateMessageInput>;
  /** What was asked. */
  readonly query: Single<string>;
  /** What was found, by id. */
  readonly documents: List<StateDocument>;
  readonly answer: Single<string>;
  /** The names of the tools that may be used, without repeats. */
  readonly tools: List<string>;
  /** By id. */
  readonly toolCalls: List<StateToolCall>;
  /** The name of the model in use. */
  readonly model: Single<string | undefined>;
  /** Each update is added to it. It is shared with subgraphs. */
  readonly usage: Single<Usage, Partial<Usage>>;
  /** A counter. Each update is added to it. */
  readonly steps: Single<number>;
  /** What went wrong, in order. */
  readonly errors: List<string>;
  /** Anything else, merged by key. */
  readonly metadata: Single<Data>;
}

const data = z.record(z.string(), z.unknown());
const id = z.string().optional();
const amount = z.number().min(0);

const message = z.object({
  id,
  role: z.enum(["user", "agent", "assistant", "system", "tool"]),
  content: z.unknown(),
  metadata: data.default({}),
  // As text too, which is how a time arrives in JSON.
  timestamp: z.coerce.date().default(() => new Date()),
});

const toolCall = z.object({
  id: z.string(),
  tool: z.string(),
  args: z.unknown().optional(),
  result: z
    .union([
      z.object({ success: z.literal(true), data: z.unknown().optional() }),
      z.looseObject({ success: z.literal(false), error: z.string() }),
    ])
    .optional(),
});

const usage = z.object({
  requests: amount.default(0),
  inputTokens: amount.default(0),
  outputTokens: amount.default(0),
  costUsd: amount.optional(),
  incomplete: z.literal(true).optional(),
});

function addUsage(total: Usage, more: Usage): Usage {
  return new UsageMeter(total).add(more);
}

const document = z.object({ id, content: z.string(), metadata: data.optional() });
const byId = { default: [], reducer: reducers.messages };

/** Fields that many states need: `defineState({ messages: standardFields.messages })`. */
export const standardFields: StandardFields = Object.freeze({
  messages: field(z.array(message), { ...byId, shared: true }),
  query: field(z.string(), { default: "" }),
  documents: field(z.array(document), byId),
  answer: field(z.string(), { default: "" }),
  tools: field(z.array(z.string()), { default: [], reducer: reducers.unique }),
  toolCalls: field(z.array(toolCall), byId),
  model: field(z.string().optional()),
  usage: field(usage, { default: {}, reducer: taking("whole", addUsage), shared: true }),
  steps: field(z.int(), { default: 0, reducer: reducers.sum }),
  errors: field(z.array(z.string()), { default: [], reducer: reducers.append }),
  metadata: field(data, { default: {}, reducer: reducers.merge }),
} satisfies Record<keyof StandardFields, Field>) as StandardFields;
