import { createHash } from "node:crypto";
import { AgentError, type Call, type Message, reply, stringifyValue } from "@shalejs/core";
import type { Definition } from "./definition.ts";
import type { Request } from "./engine.ts";
import type { Data } from "./run/branch.ts";
import type { Run } from "./run/report.ts";
import { RUN_ID } from "./storage/runs.ts";

/** What a message to `process` asks for. A repeat of a message means the same run. */
export function requestOf(
  graph: Definition,
  input: Message,
  call: Call,
  durable: boolean,
): Request {
  const { content } = input;
  const { resume, history } = input.metadata;
  const metadata = history === undefined ? undefined : { history };
  if (resume === undefined) {
    const runId = durable ? fingerprint(call.idempotencyKey, content) : crypto.randomUUID();
    return { kind: "start", runId, key: runId, input: graph.inputOf(content), metadata };
  }

  const { runId, answer, pause, ...unknown } = Object(resume);
  if (!RUN_ID.test(runId) || typeof (pause ?? "") !== "string" || Object.keys(unknown).length > 0) {
    const problem = `To resume graph "${graph.name}", metadata.resume must be { runId, answer?, pause? }.`;
    throw new AgentError("invalid_input", problem);
  }
  return {
    kind: "resume",
    runId,
    key: fingerprint(call.idempotencyKey, resume),
    answer,
    pause: pause ?? undefined,
    metadata,
  };
}

export function replyOf(
  graph: Definition,
  { runId, status, state, path, pauses }: Run<Data>,
): Message {
  const metadata = { runId, status, path, pauses };
  try {
    return reply(graph.outputOf(state), { metadata });
  } catch (thrown) {
    // The output may need what the run has yet to make, and the caller needs the run's id.
    if (status === "paused") return reply(null, { metadata });
    throw thrown;
  }
}

/** The same for the same idempotency key and content. */
export function fingerprint(key: string, content: unknown): string {
  const text = stringifyValue({ key, content }, { name: "message", sortKeys: true });
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}
