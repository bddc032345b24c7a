import { AgentError, type Call, type Queue, toAgentError } from "@shalejs/core";
import type { Problems } from "../problems.ts";
import type { RunRecord } from "../record.ts";
import type { Answer, Refusal } from "./api.ts";
import { type ApiRequest, madeBy, neededBy, requestFor } from "./requests.ts";
import type { Task } from "./round.ts";
import type { Server } from "./server.ts";
import type { Tally } from "./tally.ts";

export interface SenderParts {
  server: Server;
  queue: Queue;
  tally: Tally;
  problems: Problems;
}

interface Sending {
  readonly task: Task;
  readonly request: ApiRequest;
  /** Set once the server has the record. */
  answer?: Answer;
}

/**
 * Delivers one request's worth of records. Each ends up delivered, dropped or waiting again. Only an
 * answer about that record alone can drop it. An outage is thrown.
 */
export async function send(batch: readonly Task[], parts: SenderParts, call: Call): Promise<void> {
  let sendings: Sending[] = [];
  try {
    sendings = await prepare(batch, parts);
    const [first, second] = sendings;
    if (second) await sendInBulk(sendings, parts, call);
    else if (first) await sendAlone(first, parts, call);
  } finally {
    await settle(sendings, parts).finally(() => {
      for (const task of batch) if (task.state !== "done") task.state = "waiting";
    });
  }
}

async function prepare(batch: readonly Task[], parts: SenderParts): Promise<Sending[]> {
  const isShale = parts.server.isShale === true;
  const keys = isShale ? [] : [...new Set(batch.flatMap(({ record }) => neededBy(record)))];
  const ids = keys.length > 0 ? await parts.queue.recall(keys) : [];
  const known = new Map(keys.map((key, index) => [key, ids[index]]));
  const dialect = { isShale, idOf: (key: string) => known.get(key) };
  return batch.flatMap((task) => {
    const request = requestFor(task.record, dialect);
    if (request) return { task, request };
    const problem = "The server's id for its instance or span is not known.";
    drop(task, new AgentError("not_found", problem), parts);
    return [];
  });
}

async function sendAlone(sending: Sending, parts: SenderParts, call: Call): Promise<void> {
  const { server } = parts;
  const { task, request } = sending;
  try {
    await server.retrying(call, async (signal) => {
      sending.answer = await server.api
        .request(request.path, request.body, signal)
        .catch((error) => {
          if (isDoneAlready(task.record, error.details)) return {};
          throw error;
        });
    });
    server.worked();
  } catch (thrown) {
    const error = toAgentError(thrown);
    if (server.isOutage(error)) throw error;
    // These may be about the record, or about everything that this server is sent.
    if (error.code === "failed" || error.code === "forbidden") await server.ping(call);
    drop(task, error, parts);
  }
}

async function sendInBulk(sendings: Sending[], parts: SenderParts, call: Call): Promise<void> {
  const { server } = parts;
  let left = sendings;
  let itemFailed = false;
  let refused: Sending | undefined;
  try {
    await server.retrying(call, async (signal) => {
      itemFailed = false;
      refused = undefined;
      const items = left.map(({ task, request: { subject, body } }) => ({
        _type: task.record.action,
        ...subject,
        ...body,
      }));
      const outputs = Object((await server.api.request("/bulk", { items }, signal)).outputs);
      for (const sending of left) {
        const { record } = sending.task;
        const output: Answer | undefined = outputs[record.key];
        if (output?.status === "success" || isDoneAlready(record, { code: String(output?.code) }))
          sending.answer = output;
      }
      // The server stops at the first item that fails.
      const sent = left.length;
      left = left.filter(({ answer }) => answer === undefined);
      const failure: Answer | undefined = left[0] && outputs[left[0].task.record.key];
      refused = failure && left[0];
      itemFailed = failure !== undefined || left.length === sent;
      if (itemFailed) throw server.api.refusal(failure ?? { code: "nothing about the records" });
    });
    server.worked();
  } catch (thrown) {
    const error = toAgentError(thrown);
    const adapted = !itemFailed && server.bulkFailed(error, left.length);
    if (adapted) return;
    if (server.isOutage(error)) throw error;
    for (const { task } of refused ? [refused] : left) task.alone = true;
    // The server may be about to refuse them all, one a request.
    if (refused === sendings[0]) server.shrink(sendings.length);
  }
}

/** A server may refuse a repeat instead of answering it again. */
function isDoneAlready({ action }: RunRecord, { status, code }: Refusal = {}): boolean {
  if (code === "idempotency_key_already_used") return true;
  if (status !== 409 || code === "conflict") return false;
  return action !== "agent_spans/create";
}

/** The server's ids are kept first, as what comes later cannot be sent without them. */
async function settle(sendings: Sending[], { server, queue, tally }: SenderParts): Promise<void> {
  const answered = sendings.filter(({ answer }) => answer !== undefined);
  const notes = new Map<string, string>();
  for (const { task, answer } of server.chains ? [] : answered) {
    const key = madeBy(task.record);
    const id: unknown = Object(answer?.details).id ?? task.record.fields.id;
    if (key && typeof id === "string") notes.set(key, id);
  }
  if (notes.size > 0) await queue.note(notes);
  for (const { task } of answered) task.state = "done";
  tally.delivered += answered.length;
  tally.settled += answered.length;
}

function drop(task: Task, error: AgentError, { tally, problems }: SenderParts): void {
  task.state = "done";
  tally.dropped++;
  tally.settled++;
  const problem = `A record (${task.record.action}) was dropped. ${error.message}`;
  const { code, details } = error;
  problems.lasting("refused", () => new AgentError(code, problem, { details, cause: error }));
}
