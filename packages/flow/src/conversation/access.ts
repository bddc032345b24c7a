import type { Message, Store } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { type Address, addressOf, readRecord } from "./format.ts";
import { readLatest } from "./log.ts";

/** Names a stored conversation, as the calls that made it did. */
export interface ConversationId {
  sessionId: string;
  /** Default: none, for the conversations of calls that had no user. */
  userId?: string;
}

/**
 * The messages of a conversation's latest turns, oldest first. `turns` says how many, and may be
 * `Infinity`. Default: 50.
 */
export async function readConversation(
  store: Store,
  conversation: ConversationId & { turns?: number },
): Promise<Message[]> {
  checkOptions("readConversation", conversation, { ...ID_RULES, turns: rules.count });
  const address = addressFrom(conversation);
  const records = await readLatest(store, address, conversation.turns ?? 50);
  return records.flatMap((record) => readRecord(record, address).messages);
}

/** Forgets a conversation, and says whether there was one. */
export async function deleteConversation(
  store: Store,
  conversation: ConversationId,
): Promise<boolean> {
  checkOptions("deleteConversation", conversation, ID_RULES);
  const { namespace, key } = addressFrom(conversation);
  return store.deleteLog(namespace, key);
}

const ID_RULES = {
  sessionId: rules.required(rules.text),
  userId: rules.either(rules.text, rules.oneOf("")),
};

function addressFrom({ sessionId, userId }: ConversationId): Address {
  return addressOf(sessionId, userId);
}
