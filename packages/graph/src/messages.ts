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
    const runId = durable ? fingerprint(call, content) : crypto.randomUUID();
    return { kind: "start", runId, input: graph.inputOf(content), metadata };
  }

  const { runId, answer, pause, ...unknown } = Object(resume);
  if (!RUN_ID.test(runId) || typeof (pause ?? "") !== "string" || Object.keys(unknown).length > 0) {
    const problem = `To resume graph "${graph.name}", metadata.resume must be { runId, answer?, pause? }.`;
    throw new AgentError("invalid_input", problem);
  }
  return {
    kind: "resume",
    runId,
    key: fingerprint(call, resume),
    answer,
    pause: pause ?? undefined,
    metadata,
  };
}

export function replyOf(
  graph: Definition,
  { runId, status, state, path, pauses }: Run<Data>,
): Message {
  return reply(graph.outputOf(state), { metadata: { runId, status, path, pauses } });
}

function fingerprint(call: Call, content: unknown): string {
  const text = stringifyValue(
    { key: call.idempotencyKey, content },
    { name: "message", sortKeys: true },
  );
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}
