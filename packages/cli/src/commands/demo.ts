import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import type { Command } from "commander";
import { Exit } from "../exit.ts";
import { shipped } from "../shipped.ts";

export function define(command: Command): void {
  command
    .argument("[files...]", "text files to analyse (default: this command's README)")
    .option("--dashboard", "leave a dashboard open on the runs")
    .action(demo);
}

/** The example is TypeScript and starts workers of its own, which inherit the loader from it. */
async function demo(files: string[], flags: { dashboard?: boolean }): Promise<void> {
  const args = [shipped("analyse/main.ts"), ...files, ...(flags.dashboard ? ["--dashboard"] : [])];
  const child = spawn(process.execPath, ["--import", import.meta.resolve("tsx"), ...args], {
    stdio: "inherit",
  });
  for (const signal of ["SIGINT", "SIGTERM"] as const) process.on(signal, () => child.kill(signal));
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  if (code !== 0) throw new Exit(code ?? 128 + constants.signals[signal]);
}
