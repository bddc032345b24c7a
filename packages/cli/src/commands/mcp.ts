import { Writable } from "node:stream";
import { serveMcpStdio } from "@shalejs/bridges/mcp";
import type { Command } from "commander";
import { closeAll, loadExports } from "../agent-module.ts";
import { Exit } from "../exit.ts";
import { wholeNumber } from "../flags.ts";
import { serviceLog } from "../service/log.ts";
import { inTime } from "../service/service.ts";
import { watchForStop } from "../service/stop-request.ts";

interface McpFlags {
  name?: string;
  graceMs: number;
  maxMessageBytes?: number;
  exposeErrors?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<module>", "a TypeScript or JavaScript file that exports agents or tools")
    .option("--name <name>", "the server's name, as clients show it (default: shale)")
    .option("--grace-ms <ms>", "how long calls may go on after a signal", wholeNumber(0), 10_000)
    .option("--max-message-bytes <bytes>", "the largest message (default: 16 MiB)", wholeNumber(1))
    .option("--expose-errors", "send the client the text of unexpected errors")
    .action(serveOverStdio);
}

async function serveOverStdio(path: string, { graceMs, ...flags }: McpFlags): Promise<void> {
  const output = takeStandardOutput();
  const { agents, tools } = await loadExports(path, true);
  const log = serviceLog();
  const stop = watchForStop(log);
  const server = await serveMcpStdio(agents, {
    ...flags,
    tools,
    output,
    onError: (err, { agent }) => log.error({ err, agent }, "A call failed unexpectedly."),
  });
  log.info({ tools: [...agents, ...tools].map(({ name }) => name) }, "Serving MCP over stdio.");

  await Promise.race([server.closed, stop.asked]);
  await Promise.race([
    server.close({ graceMs }),
    stop.insisted.then(() => server.close({ graceMs: 0 })),
  ]);
  await new Promise((flushed) => output.end(flushed));
  await inTime(() => closeAll([...agents, ...tools]));
  if (stop.crashed()) throw new Exit(1);
}

/** Keeps standard output for the protocol. Whatever else is printed goes to standard error. */
function takeStandardOutput(): Writable {
  const { stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  stdout.write = stderr.write.bind(stderr);
  // Loggers such as pino ask `process.stdout` for its descriptor, and write to that.
  Object.defineProperty(process, "stdout", { get: () => stderr });
  return new Writable({ write: (chunk, _encoding, done) => void write(chunk, done) });
}
