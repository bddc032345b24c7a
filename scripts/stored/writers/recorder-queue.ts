import { defineAgent, message, reply, type Store, wrap } from "@shalejs/core";
import { createRecorder, type Recorder, storeQueue } from "@shalejs/recorder";
import { redisQueue } from "@shalejs/redis";
import { openLasting } from "./lasting.ts";
import { otherServer } from "./other-server.ts";

/** Opens the named queues of a Redis or of a store. */
export async function queuesAt(url: string, open: (url: string) => Promise<Store>) {
  const store = url.startsWith("redis:") ? undefined : await open(url);
  return {
    named: (name: string) => (store ? storeQueue(store, { name }) : redisQueue(url, { name })),
    [Symbol.asyncDispose]: async () => store?.close(),
  };
}

export async function writeRecorderQueue(url: string): Promise<void> {
  await using queues = await queuesAt(url, openLasting);
  await using server = await otherServer();
  const schemas = { search: { template: "Looked for {{query}}" } };
  const recorderOn = (name: string) =>
    createRecorder({ url: server.url, queue: queues.named(name), schemas, onError() {} });
  const abandon = async (recorder: Pick<Recorder, "flush" | "close">) => {
    await recorder.flush({ until: "queued" });
    await recorder.close({ timeoutMs: 1 });
  };

  // The server takes the start of a run, whose ids the queue notes, and is down for its end.
  const halfway = recorderOn("halfway");
  const begun = await halfway.createInstance({ agentId: "nightly", version: "1" });
  const open = begun.openSpan("search", { params: { query: "tides" } });
  await halfway.flush();
  server.down = true;
  open.complete();
  begun.finish();
  await abandon(halfway);

  const unsent = recorderOn("unsent");
  const instance = await unsent.createInstance({ agentId: "support", version: "1.4.0" });
  const recorded = unsent.middleware({ instance, captureContent: true });
  const clerk = wrap(
    defineAgent("clerk", () => reply("Noon.")),
    recorded,
  );
  await instance.span("search", async (span) => {
    span.start({ query: "tides" });
    await unsent.flush({ until: "queued" });
    await clerk.process(message("When?"), { sessionId: "s1", userId: "u1" });
    span.complete({ hits: 2 });
  });
  instance.finish();
  await abandon(unsent);
}
