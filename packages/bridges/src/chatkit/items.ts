import { randomBytes } from "node:crypto";
import type { UserInput } from "./requests.ts";

/** The fields that every item has. These shapes are ChatKit's, and are stored as they are sent. */
export interface ItemHead {
  readonly id: string;
  readonly thread_id: string;
  readonly created_at: string;
}

export interface UserItem extends ItemHead, UserInput {
  readonly type: "user_message";
}

export interface AssistantItem extends ItemHead {
  readonly type: "assistant_message";
  readonly content: TextPart[];
}

export interface TextPart {
  readonly type: "output_text";
  text: string;
  readonly annotations: [];
}

export interface WorkflowItem extends ItemHead {
  readonly type: "workflow";
  readonly workflow: {
    readonly type: "custom";
    readonly tasks: Task[];
    expanded: boolean;
    summary?: { readonly duration: number };
  };
}

export interface Task {
  readonly type: "custom";
  readonly title: string;
  status_indicator: "none" | "loading" | "complete";
  content?: string;
}

export type Item = UserItem | AssistantItem | WorkflowItem;

export interface Page<T> {
  readonly data: readonly T[];
  readonly has_more: boolean;
  readonly after?: string;
}

/** An id says which turn its item is in, so that finding the item takes one read. */
export function newHead(prefix: "msg" | "wf", threadId: string, turn: number): ItemHead {
  const id = `${prefix}_${turn}_${randomBytes(8).toString("hex")}`;
  return { id, thread_id: threadId, created_at: new Date().toISOString() };
}

export function turnOfItem(id: string): number | undefined {
  const turn = /^(?:msg|wf)_(\d{1,9})_/.exec(id)?.[1];
  return turn === undefined ? undefined : Number(turn);
}

/** `found` holds one more than the limit if there are more. */
export function pageOf<T extends { id: string }>(found: readonly T[], limit: number): Page<T> {
  const data = found.slice(0, limit);
  if (found.length <= limit) return { data, has_more: false };
  return { data, has_more: true, after: data.at(-1)?.id };
}

/** What the user wrote, with what they quoted before it. */
export function textOf({ content, quoted_text }: UserInput): string {
  const text = content.map((part) => part.text).join("");
  return quoted_text ? `${quoted_text.replace(/^/gm, "> ")}\n\n${text}` : text;
}
