import { type Call, type CallOptions, type Message, message } from "@shalejs/core";
import { type ClientOptions, connect, type RemoteAgent } from "@shalejs/wire";
import { AwaitedCall } from "./caller/awaited-call.ts";
import { Collection } from "./caller/collection.ts";
import { Submission } from "./caller/submission.ts";
import { Caller } from "./caller/transport.ts";

export type RemoteQueueOptions = Omit<ClientOptions, "tls" | "multiplex" | "maxConnections">;

/** An agent behind a queue, whose calls need not be waited for. */
export interface RemoteQueue<In = unknown, Out = unknown> extends RemoteAgent<In, Out> {
  /**
   * Queues a call, and gives its id once Redis has it. It then runs whatever becomes of this
   * process. A `timeoutMs` is for the whole call, its wait in the queue included.
   */
  submit(input: Message<In>, call?: CallOptions | Call): Promise<string>;
  /**
   * Waits for a submitted call, and gives its reply or rejects with its error, any number of times
   * until the result expires. To any user but the one who submitted it, it is `not_found`.
   */
  collect(id: string, call?: CallOptions | Call): Promise<Message<Out>>;
}

/**
 * What `remote(url)` gives for a queue, with `submit` and `collect` as well.
 *
 * @example
 * const reports = remoteQueue<string, string>("redis://127.0.0.1:6379/0?queue=reports");
 * const id = await reports.submit(message("tides"), { userId });
 * const report = await reports.collect(id, { userId });
 */
export function remoteQueue<In = unknown, Out = unknown>(
  url: string | URL,
  options: RemoteQueueOptions = {},
): RemoteQueue<In, Out> {
  const caller = new Caller(url);
  if ((options as ClientOptions | null)?.tls) {
    throw new TypeError("remoteQueue has no option tls. Use rediss://, with ca=FILE in the URL.");
  }
  const client = <Sent, Answer>(Kind: typeof AwaitedCall) =>
    connect<Sent, Answer>(
      new URL(String(url).trim()),
      (_url, settings) => caller.transport(settings, Kind),
      options,
    );
  const calls = client<In, Out>(AwaitedCall);
  const submissions = client<In, string>(Submission);
  const collections = client<string, Out>(Collection);
  const close = async () => {
    await Promise.all([calls, submissions, collections].map((each) => each.close()));
  };
  return {
    ...calls,
    submit: async (input, call) => (await submissions.process(input, call)).content,
    async collect(id, call) {
      if (typeof id !== "string") throw new TypeError("collect takes the id that submit gave.");
      return collections.process(message(id), call);
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}
