import { execFile } from "node:child_process";

export interface RunOptions {
  /** Default: the current folder. */
  cwd?: string;
  /** Added to this process's environment. */
  env?: Record<string, string>;
  /** Who runs it. Default: this process's user and group. */
  uid?: number;
  gid?: number;
}

/** Runs a program to its end and gives what it printed. A failure quotes the end of its output. */
export function run(command: string, args: string[], options: RunOptions = {}): Promise<string> {
  const settings = {
    ...options,
    env: { ...process.env, ...options.env },
    maxBuffer: 2 ** 26,
  };
  return new Promise((resolve, reject) => {
    execFile(command, args, settings, (error, stdout, stderr) => {
      if (!error) return resolve(stdout.trim());
      const output = (stdout + stderr).trim().slice(-4000) || error.message;
      reject(new Error(`\`${[command, ...args].join(" ")}\` failed:\n${output}`));
    }).stdin?.end();
  });
}

/** Asks a program that may not be installed. Gives "" if it is missing or fails. */
export function ask(command: string, args: string[], options?: RunOptions): Promise<string> {
  return run(command, args, options).catch(() => "");
}
