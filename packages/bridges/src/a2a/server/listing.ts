import { sizeOf, type Task } from "../protocol.ts";
import type { Asker } from "./claim.ts";
import { taskOf } from "./record.ts";
import { badParams } from "./refusal.ts";
import { placeOf } from "./shelf.ts";

const MAX_PAGE_SIZE = 100;
const PLACE = /^\d{4}-[\d:.TZ-]+\/[\da-f-]{36}$/;

/** The params of `ListTasks`. */
export interface Query {
  readonly contextId?: string;
  readonly status?: string;
  readonly statusTimestampAfter?: string;
  readonly pageSize?: number;
  readonly pageToken?: string;
  readonly historyLength?: number;
  readonly includeArtifacts?: boolean;
}

/** A page of the caller's tasks, the latest change first. It is cut short before it outgrows a message. */
export async function listTasks({ context, shelf }: Asker, query: Query): Promise<object> {
  const { contextId, status, statusTimestampAfter, pageSize = 50, pageToken } = query;
  const shorten = withHistoryOf(query.historyLength);
  const since = statusTimestampAfter ? Date.parse(statusTimestampAfter) : 0;
  const before = pageToken && Buffer.from(pageToken, "base64url").toString();
  if (!(pageSize >= 1 && pageSize <= MAX_PAGE_SIZE)) {
    throw badParams(`pageSize must be from 1 to ${MAX_PAGE_SIZE}.`);
  }
  if (status === "UNRECOGNIZED") throw badParams("status must be like TASK_STATE_WORKING.");
  if (Number.isNaN(since)) throw badParams("statusTimestampAfter must be an ISO 8601 time.");
  if (pageToken && !PLACE.test(String(before)))
    throw badParams("pageToken is not from this server.");

  const matches = (await shelf.heads()).filter(
    (head) =>
      (!contextId || head.contextId === contextId) &&
      (!status || head.state === status) &&
      Date.parse(head.timestamp) >= since,
  );
  const ahead = before ? matches.filter((head) => placeOf(head) < before) : matches;
  const tasks: Task[] = [];
  let bytes = 0;
  for (const head of ahead.slice(0, pageSize)) {
    const whole = shorten(taskOf({ head, body: await shelf.body(head.id) }));
    const task = query.includeArtifacts ? whole : { ...whole, artifacts: undefined };
    bytes += sizeOf(task);
    if (tasks.length > 0 && bytes > context.settings.maxMessageBytes) break;
    tasks.push(task);
  }
  const last = tasks.length < ahead.length ? ahead[tasks.length - 1] : undefined;
  const nextPageToken = last && Buffer.from(placeOf(last)).toString("base64url");
  return { tasks, nextPageToken, pageSize, totalSize: matches.length };
}

/** Checks a `historyLength`, and gives the function that applies it. */
export function withHistoryOf(length: number | undefined): (task: Task) => Task {
  if (length === undefined) return (task) => task;
  if (!Number.isInteger(length) || length < 0) {
    throw badParams("historyLength must be a whole number, 0 or more.");
  }
  return (task) => ({ ...task, history: length === 0 ? [] : task.history?.slice(-length) });
}
