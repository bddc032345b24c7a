import { AgentError } from "@shalejs/core";
import { validate } from "@shalejs/core/toolkit";
import { z } from "zod";

const MAX_PAGE = 100;

export interface UserInput {
  content: (
    | { type: "input_text"; text: string }
    | { type: "input_tag"; id: string; text: string }
  )[];
  attachments: unknown[];
  quoted_text?: string | null;
  inference_options: object;
}

export interface PageRequest {
  limit: number;
  order: "asc" | "desc";
  after: string | undefined;
}

type InThread<Params = unknown> = { thread_id: string } & Params;

export type ChatKitRequest =
  | { type: "threads.create"; params: { input: UserInput } }
  | { type: "threads.add_user_message"; params: InThread<{ input: UserInput }> }
  | { type: "threads.retry_after_item"; params: InThread<{ item_id: string }> }
  | { type: "threads.get_by_id" | "threads.delete"; params: InThread }
  | { type: "threads.list"; params: PageRequest }
  | { type: "threads.update"; params: InThread<{ title: string }> }
  | { type: "items.list"; params: InThread<PageRequest> };

const id = z.string().min(1).max(200);

const part = z.discriminatedUnion("type", [
  z.object({ type: z.literal("input_text"), text: z.string() }),
  z.object({
    type: z.literal("input_tag"),
    id: z.string(),
    text: z.string(),
    data: z.record(z.string(), z.unknown()).default({}),
    group: z.string().nullish(),
    interactive: z.boolean().optional(),
  }),
]);

const input = z.object({
  content: z.array(part).min(1),
  attachments: z.array(z.unknown()).max(0, "This server takes no attachments").default([]),
  quoted_text: z.string().nullish(),
  inference_options: z
    .object({ model: z.string().nullish(), tool_choice: z.object({ id: z.string() }).nullish() })
    .default({}),
});

const page = z.object({
  // A client that asks for more is told that there is more.
  limit: z
    .int()
    .min(1)
    .nullish()
    .transform((limit) => Math.min(limit ?? 20, MAX_PAGE)),
  order: z.enum(["asc", "desc"]).default("desc"),
  after: id.nullish().transform((after) => after ?? undefined),
});

const request = <Type extends string, Params extends z.ZodType>(type: Type, params: Params) =>
  z.object({ type: z.literal(type), params });

const REQUESTS = z.discriminatedUnion("type", [
  request("threads.create", z.object({ input })),
  request("threads.add_user_message", z.object({ thread_id: id, input })),
  request("threads.retry_after_item", z.object({ thread_id: id, item_id: id })),
  request("threads.get_by_id", z.object({ thread_id: id })),
  request("threads.list", page),
  request("threads.update", z.object({ thread_id: id, title: z.string().max(1000) })),
  request("threads.delete", z.object({ thread_id: id })),
  request("items.list", page.extend({ thread_id: id })),
]);

const TYPES: readonly unknown[] = REQUESTS.options.map((option) => option.shape.type.value);

export function readRequest(body: unknown): Promise<ChatKitRequest> {
  const { type } = Object(body);
  if (!TYPES.includes(type)) {
    const given = typeof type === "string" ? JSON.stringify(type.slice(0, 100)) : "missing";
    const problem = `The ChatKit request's type is ${given}. This server takes ${TYPES.join(", ")}.`;
    throw new AgentError("invalid_input", problem);
  }
  return validate(REQUESTS, body, { code: "invalid_input", subject: `The request ${type}` });
}
