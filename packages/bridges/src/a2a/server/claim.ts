import { createHash } from "node:crypto";
import { message } from "@shalejs/core";
import type { BridgeContext } from "@shalejs/wire";
import { contentOf } from "../parts.ts";
import { META, STATE } from "../protocol.ts";
import { type Head, type TaskRecord, withFailure, withMessage, withState } from "./record.ts";
import { badParams, ProtocolError } from "./refusal.ts";
import type { Claim } from "./run.ts";
import type { Sending } from "./sending.ts";
import type { Shelf } from "./shelf.ts";

/** One request, and the tasks that it may reach. */
export interface Asker {
  readonly context: BridgeContext;
  readonly shelf: Shelf;
}

/** Stores a new task for a message. */
export async function claimNew(asker: Asker, sending: Sending): Promise<Claim> {
  const { parts = [], metadata, contextId = crypto.randomUUID() } = sending.message;
  const input = message(contentOf(parts), { metadata });
  const timestamp = new Date().toISOString();
  const head = { id: crypto.randomUUID(), contextId, state: STATE.working, timestamp };
  return { ...(await claim(asker, sending, { head, body: { history: [] } }, 0)), input };
}

/** Takes a message as the answer to a task's pause. It gives nothing for a repeat of the last one. */
export async function claimAnswer(
  asker: Asker,
  sending: Sending,
  taskId: string,
): Promise<Claim | undefined> {
  const { version, ...paused } = await asker.shelf.load(taskId);
  const { head, body } = paused;
  const { parts = [], contextId = head.contextId } = sending.message;
  const { [META.pause]: named, ...metadata } = sending.message.metadata ?? {};
  if (contextId !== head.contextId) throw badParams(`Task "${taskId}" has another contextId.`);

  const identity = JSON.stringify([sending.options.idempotencyKey, named, parts]);
  const answered = createHash("sha256").update(identity).digest("base64url");
  if (answered === head.answered) return undefined;
  if (head.state !== STATE.inputRequired || !head.stop) {
    throw notWaiting(head, `is in the state ${head.state}, and needs no input`);
  }
  const { runId, pauses } = head.stop;
  const pause = pauses.find(
    ({ id, node }) => named === undefined || named === id || named === node,
  );
  if (!pause) throw notWaiting(head, `is not at the pause ${JSON.stringify(named)}`);

  const resume = { runId, pause: pause.id, answer: contentOf(parts) };
  const input = message(null, { metadata: { ...metadata, resume } });
  const next = { head: withState(head, STATE.working, { answered }), body };
  return { ...(await claim(asker, sending, next, version, paused)), input, paused };
}

/** The head is first, so that of two answers at once only one is kept. */
async function claim(
  { context, shelf }: Asker,
  { message: sent, options, chunks }: Sending,
  { head, body: before }: TaskRecord,
  ifVersion: number,
  paused?: TaskRecord,
): Promise<Omit<Claim, "input">> {
  const version = await shelf.putHead(head, ifVersion);
  if (version === undefined) throw notWaiting(head, "was changed by another request");
  const kept = { ...sent, taskId: head.id, contextId: head.contextId };
  const body = withMessage(before, kept, context.settings.maxMessageBytes);
  try {
    await shelf.putBody(head.id, body);
  } catch (thrown) {
    const error = context.report(thrown);
    const undone = shelf.putHead(paused?.head ?? withFailure(head, error), version);
    await undone.catch((again) => context.report(again));
    throw error;
  }
  return { context, shelf, record: { head, body }, version, options, chunks };
}

function notWaiting({ id }: Head, reason: string): ProtocolError {
  return new ProtocolError("UnsupportedOperationError", `Task "${id}" ${reason}.`);
}
