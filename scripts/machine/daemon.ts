import { spawn } from "node:child_process";
import { once } from "node:events";
import { chown, mkdtemp } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "./run.ts";

/** Who runs a server. Databases refuse root, so root hands them to `nobody`. */
export const serverUser: { uid?: number; gid?: number } =
  process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

/** Makes a temporary folder that belongs to `serverUser`. */
export async function serverFolder(name: string): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), `shale-${name}-`));
  await chown(folder, serverUser.uid ?? -1, serverUser.gid ?? -1);
  return folder;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Finds a program on PATH, or else in these folders. */
export async function findProgram(name: string, folders: string[]): Promise<string | undefined> {
  const PATH = [process.env.PATH, ...folders].join(":");
  return run("sh", ["-c", 'command -v "$0"', name], { env: { PATH } }).catch(() => undefined);
}

export interface DaemonOptions {
  cwd: string;
  /** What the server prints once it takes connections. */
  ready: RegExp;
  /** What stops it at once. */
  signal: NodeJS.Signals;
}

/** Starts a server, waits until it is ready, and gives what stops it. */
export async function daemon(
  command: string,
  args: string[],
  { cwd, ready, signal }: DaemonOptions,
): Promise<() => Promise<void>> {
  const env = { ...process.env, LC_ALL: "C" };
  const child = spawn(command, args, { cwd, env, ...serverUser });
  const kill = () => void child.kill(signal);
  process.once("exit", kill);
  const ended = once(child, "close").finally(() => process.off("exit", kill));
  await new Promise((resolve, reject) => {
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (data) => {
        output = (output + data).slice(-4000);
        if (ready.test(output)) resolve(undefined);
      });
    }
    ended.then(() => reject(new Error(`${command} did not start:\n${output}`)), reject);
  });
  return async () => {
    kill();
    await ended;
  };
}
