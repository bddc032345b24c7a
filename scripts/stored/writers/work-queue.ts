import { AgentError, defineAgent, message, reply } from "@shalejs/core";
import { remoteQueue } from "@shalejs/redis";
import { bearerAuth, serve } from "@shalejs/remote";
import { Redis } from "ioredis";
import { VALUES } from "./values.ts";

const token = "token-of-the-samples";
const queueAt = (url: string) => `${url}?queue=reports&secret=secret-of-the-samples`;

/** The key under which the sample keeps the ids that `submit` gave. */
export const IDS = "kept:ids";
export const callerAt = (url: string) => remoteQueue(queueAt(url), { token });

/** A worker that checks tokens, and whose replies name the `era`. */
export function workerAt(url: string, era: string) {
  const writer = defineAgent("writer", ({ content }, { userId, sessionId, idempotencyKey }) => {
    if (content === "nonsense") throw new AgentError("invalid_input", "That is no topic.");
    return reply({ era, content, userId, sessionId, idempotencyKey });
  });
  const auth = bearerAuth({ [token]: { userId: "u1", scopes: ["agent:execute"] } });
  return serve(writer, { listen: queueAt(url), auth });
}

export async function writeWorkQueue(url: string): Promise<void> {
  await using caller = callerAt(url);
  const submit = (content: unknown, idempotencyKey: string) =>
    caller.submit(message(content), { sessionId: "s1", idempotencyKey });

  const worker = await workerAt(url, "old");
  const answered = await submit(VALUES, "first");
  const refused = await submit("nonsense", "second");
  await Promise.allSettled([caller.collect(answered), caller.collect(refused)]);
  await worker.close();
  const waiting = await submit(VALUES, "third");

  const redis = new Redis(url);
  await redis.hset(IDS, { answered, refused, waiting });
  redis.disconnect();
}
