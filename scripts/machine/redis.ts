import { randomUUID } from "node:crypto";
import { readFile, rm, symlink } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { aptPackages } from "./apt.ts";
import { daemon, findProgram, freePort, serverFolder } from "./daemon.ts";
import { run } from "./run.ts";

export interface RedisServer {
  /** The URL of database 0, with a password. */
  readonly url: string;
  readonly port: number;
  /** Runs one command with redis-cli, and gives what it printed. */
  command(...words: string[]): Promise<string>;
  /** Kills the server, runs `meanwhile`, and starts it again on the same port and files. */
  crash(meanwhile?: () => Promise<unknown>): Promise<void>;
  /** Halts the server while `meanwhile` runs. It still takes connections, and answers nothing. */
  freeze(meanwhile: () => Promise<unknown>): Promise<void>;
  /** Stops the server and deletes its data. */
  stop(): Promise<void>;
}

export interface RedisSettings {
  /** Writes each change to the append-only file before it answers. Default: nothing is saved. */
  appendOnly?: boolean;
  /** Default: a random one. */
  password?: string;
  /** More arguments for redis-server. */
  flags?: string[];
}

/** Starts a Redis of its own on loopback, and first installs Debian's if there is none. */
export async function redis(settings: RedisSettings = {}): Promise<RedisServer> {
  const { appendOnly = false, password = randomUUID(), flags = [] } = settings;
  const folder = await serverFolder("redis");
  const program = await serverProgram(folder);
  const port = await freePort();
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--requirepass", password];
  args.push("--save", "", "--pidfile", "pid", ...flags);
  if (appendOnly) args.push("--appendonly", "yes", "--appendfsync", "always");
  const start = () =>
    daemon(program, args, { cwd: folder, ready: /ready to accept/i, signal: "SIGKILL" });
  let halt = await start();

  return {
    url: `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}/0`,
    port,
    command: (...words) =>
      run("redis-cli", ["-h", "127.0.0.1", "-p", `${port}`, ...words], {
        env: { REDISCLI_AUTH: password },
      }),
    async crash(meanwhile) {
      await halt();
      try {
        await meanwhile?.();
      } finally {
        halt = await start();
      }
    },
    async freeze(meanwhile) {
      const pid = Number(await readFile(join(folder, "pid"), "utf8"));
      process.kill(pid, "SIGSTOP");
      try {
        await meanwhile();
      } finally {
        process.kill(pid, "SIGCONT");
      }
    },
    async stop() {
      await halt();
      await rm(folder, { recursive: true, force: true });
    },
  };
}

/**
 * Debian's redis-server package would start a service of the system. It adds only a link to a program
 * in redis-tools, which is the server when it is run under that name.
 */
async function serverProgram(folder: string): Promise<string> {
  const installed = await findProgram("redis-server", []);
  if (installed) return installed;
  await aptPackages(["redis-tools"]);
  const link = join(folder, "redis-server");
  await symlink("/usr/bin/redis-check-rdb", link);
  return link;
}

export interface RedisCluster {
  /** Names the first node, and ends in `?cluster=true`. */
  readonly url: string;
  readonly nodes: readonly RedisServer[];
  stop(): Promise<void>;
}

const SLOTS = [
  ["0", "5460"],
  ["5461", "10922"],
  ["10923", "16383"],
];

/** Starts a Redis Cluster of three masters, and waits until each of them serves its slots. */
export async function redisCluster(): Promise<RedisCluster> {
  const password = randomUUID();
  const nodes: RedisServer[] = [];
  for (const [index, slots] of SLOTS.entries()) {
    const busPort = `${await freePort()}`;
    const flags = ["--cluster-enabled", "yes", "--cluster-port", busPort];
    const node = await redis({ password, flags });
    await node.command("cluster", "set-config-epoch", `${index + 1}`);
    await node.command("cluster", "addslotsrange", ...slots);
    for (const other of nodes) {
      await other.command("cluster", "meet", "127.0.0.1", `${node.port}`, busPort);
    }
    nodes.push(node);
  }
  for (const node of nodes) {
    while (!(await node.command("cluster", "info")).includes("cluster_state:ok")) {
      await setTimeout(100);
    }
  }
  return {
    url: `${nodes[0]?.url}?cluster=true`,
    nodes,
    stop: async () => void (await Promise.all(nodes.map((node) => node.stop()))),
  };
}
