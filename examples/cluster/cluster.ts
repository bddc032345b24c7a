import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { postgres, redis } from "../../scripts/machine/index.ts";

const here = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const SHALE = fileURLToPath(new URL("../bin/shale.js", import.meta.resolve("@shalejs/cli")));
const WORKER = ["serve", here("agents.ts"), "--listen-env", "QUEUE_URL"];

export interface Cluster {
  readonly url: string;
  /** What the gateway takes from its one user. */
  readonly token: string;
  /** Their process ids. */
  readonly workers: readonly number[];
}

/** Starts the six servers on loopback. What stops each is added to `stops`, to be run last first. */
export async function startCluster(stops: (() => Promise<unknown>)[]): Promise<Cluster> {
  const queue = await redis({ appendOnly: true });
  stops.push(queue.stop);
  const database = await postgres();
  stops.push(database.stop);

  const env = {
    ...process.env,
    REDIS_URL: queue.url,
    // A short lease, so that a takeover is quick to watch. The default is 30 s.
    QUEUE_URL: `${queue.url}?queue=orders&concurrency=4&leaseMs=3000&secret=${randomUUID()}`,
    DATABASE_URL: database.url,
    GATEWAY_URL: "http://127.0.0.1:0",
    GATEWAY_TOKEN: randomUUID(),
    USER_TOKEN: randomUUID(),
  };

  async function shale(...args: string[]): Promise<{ pid: number; url: string }> {
    const child = spawn(process.execPath, [SHALE, ...args], { env, stdio: "pipe" });
    const ended = once(child, "exit");
    stops.push(() => Promise.all([child.kill("SIGTERM"), ended]));
    createInterface(child.stderr).on("line", (line) => {
      if (!line.includes('"Draining."')) console.error(line);
    });
    for await (const line of createInterface(child.stdout)) {
      const url = /^Listening on (.*)/.exec(line)?.[1];
      if (url) return { pid: child.pid as number, url };
    }
    throw new Error(`shale ${args[0]} did not start.`);
  }

  const worker = () => shale(...WORKER, "--delegate-token-env", "GATEWAY_TOKEN");
  const [gateway, ...workers] = await Promise.all([
    shale("gateway", here("gateway.yaml")),
    worker(),
    worker(),
    worker(),
  ]);
  return { url: gateway.url, token: env.USER_TOKEN, workers: workers.map(({ pid }) => pid) };
}
