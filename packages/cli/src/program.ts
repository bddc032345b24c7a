import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { Exit, problemsOf } from "./exit.ts";
import { oneLine, write } from "./terminal.ts";

interface Entry {
  readonly summary: string;
  /** Loads the file whose `define` gives the command its arguments, options and action. */
  load(): Promise<{ define(command: Command): void }>;
}

/** Only the command that was asked for is loaded, so none pays for another's dependencies. */
const COMMANDS: Readonly<Record<string, Entry>> = {
  init: {
    summary: "write a small project with an agent and its test",
    load: () => import("./commands/init.ts"),
  },
  demo: {
    summary: "analyse text files in several processes, kill one, and carry on",
    load: () => import("./commands/demo.ts"),
  },
  serve: {
    summary: "serve the agents that a module exports",
    load: () => import("./commands/serve.ts"),
  },
  call: {
    summary: "send one message to an agent and print its reply",
    load: () => import("./commands/call.ts"),
  },
  chat: {
    summary: "talk to an agent, in a conversation that is kept between runs",
    load: () => import("./commands/chat.ts"),
  },
  mcp: {
    summary: "serve a module's agents and tools to an MCP client, over stdio",
    load: () => import("./commands/mcp.ts"),
  },
  gateway: {
    summary: "serve remote agents behind the layers that a file lists",
    load: () => import("./commands/gateway.ts"),
  },
  dashboard: {
    summary: "take in traces and records, and show them on a web page",
    load: () => import("./commands/dashboard.ts"),
  },
  fixes: {
    summary: "list, apply and roll back the fixes of a dashboard",
    load: () => import("./commands/fixes.ts"),
  },
  describe: {
    summary: "show the layers and members of agents",
    load: () => import("./commands/describe.ts"),
  },
};

/**
 * Runs the `shale` command in this process, whose signals and standard streams it takes over. It
 * gives the exit code once all output is written.
 */
export async function runCli(args: readonly string[]): Promise<number> {
  // A closed pipe is reported to the write that met it. With no listener, it would also crash.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  const code = await run(args).then(() => 0, report);
  await Promise.allSettled([write(process.stdout, ""), write(process.stderr, "")]);
  return code;
}

async function run(args: readonly string[]): Promise<void> {
  const program = new Command("shale")
    .description("Serve, call and inspect Shale agents.")
    .version(manifest.version)
    .configureOutput({
      outputError: (text, print) => print(`shale: ${oneLine(text.replace(/^error: /, ""))}\n`),
    })
    .exitOverride();
  const wanted = args[0] === "help" ? args[1] : args[0];
  for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    if (name === wanted) (await load()).define(command);
  }
  await program.parseAsync(args, { from: "user" });
}

function report(thrown: unknown): number {
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : 2;
  for (const problem of problemsOf(thrown)) process.stderr.write(`shale: ${oneLine(problem)}\n`);
  return thrown instanceof Exit ? thrown.code : 1;
}
