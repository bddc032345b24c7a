import { AgentError, type Namespace, type StoreEntry } from "@shalejs/core";

/** The version that each stored thread and turn carries as `v`. */
export const FORMAT = 1;

/** Whose threads these are. */
export interface Owner {
  readonly agent: string;
  readonly userId: string | undefined;
}

export function namespaceOf({ agent, userId }: Owner, ...kind: string[]): Namespace {
  return ["shale.chatkit", agent, ...kind, ...(userId === undefined ? [] : [userId])];
}

export function readStored<T extends { v: number }>({ value }: StoreEntry<T>): T {
  if (value.v === FORMAT) return value;
  throw new AgentError("conflict", "This thread was stored by a newer release of Shale.");
}
