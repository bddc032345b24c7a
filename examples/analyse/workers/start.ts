import { fork } from "node:child_process";
import { once } from "node:events";
import type { Span } from "../telemetry/spans.ts";

/** A process that serves one agent. */
export interface Worker {
  readonly name: string;
  readonly url: string;
  readonly pid: number | undefined;
  /** The spans that it has finished since it was last asked. */
  takeSpans(): Promise<Span[]>;
  kill(): Promise<void>;
}

export async function startWorker(
  name: string,
  listen: string,
  otlpEndpoint = "",
): Promise<Worker> {
  const child = fork(new URL("worker.ts", import.meta.url), [name, listen, otlpEndpoint]);
  const exited = once(child, "exit");
  const answer = async <T>(): Promise<T> => {
    const ended = exited.then(() => Promise.reject(new Error(`The ${name} worker has ended.`)));
    return (await Promise.race([once(child, "message"), ended]))[0];
  };

  const [url] = await answer<[string]>();
  console.log(`Serving "${name}" at ${url} (pid ${child.pid}).`);
  return {
    name,
    url,
    pid: child.pid,
    takeSpans: async () => (child.connected && child.send("spans") ? answer<Span[]>() : []),
    async kill() {
      child.kill("SIGKILL");
      await exited;
    },
  };
}
