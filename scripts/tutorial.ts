// Follows docs/tutorial.md as its reader would. The comment before a code block says what it is:
//   <!-- file: NAME.ts -->         a file to save
//   <!-- until stopped: NAME -->   a server, which takes the place of the last one of that name
//   <!-- not run: why -->          a command to leave out
// The text block after a command is all that it prints, with … for anything.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as wait } from "node:timers/promises";
import { freePort } from "./machine/daemon.ts";
import { run } from "./machine/index.ts";
import { root } from "./workspace.mjs";

const PATIENCE_MS = 60_000;
const BLOCK = /^(?:<!-- ([a-z ]+): (.*) -->\n)?```(\w+)\n([\s\S]*?)^```/gm;
const PORT = /(?<=127\.0\.0\.1:|--port )\d+/g;

interface Step {
  /** Every file that the reader has saved by now. */
  readonly files: ReadonlyMap<string, string>;
  readonly command: string;
  readonly output: string;
  /** Its name, if it runs until it is stopped. */
  readonly server: string | undefined;
}

/** Throws unless the tutorial works in this folder, where `shalejs` is installed. */
export async function followTutorial(folder: string): Promise<void> {
  const page = await onFreePorts(await readFile(join(root, "docs/tutorial.md"), "utf8"));
  const steps = stepsOf(page);
  await typeCheck(steps, join(folder, "tutorial-steps"));

  const terminals = new Map<string | undefined, Terminal>();
  try {
    for (const { files, command, output, server } of steps) {
      await save(files, folder);
      await terminals.get(server)?.stop();
      const terminal = openTerminal(command, folder);
      terminals.set(server, terminal);
      const printed = () => matches(terminal.stdout(), output);
      await eventually(() => terminal.ended() || (server !== undefined && printed()));
      if (printed() && (server === undefined ? terminal.succeeded() : !terminal.ended())) continue;
      throw new Error(`\`${command}\` should print:\n${output}\nIt printed:\n${terminal.all()}`);
    }
    await checkDashboard(page);
  } finally {
    await Promise.all(Array.from(terminals.values(), (terminal) => terminal.stop()));
  }
}

async function onFreePorts(page: string): Promise<string> {
  const taken = [...new Set(page.match(PORT))];
  const free = await Promise.all(taken.map(freePort));
  return page.replace(PORT, (port) => String(free[taken.indexOf(port)]));
}

function stepsOf(page: string): Step[] {
  const blocks = [...page.matchAll(BLOCK)];
  const files = new Map<string, string>();
  const steps: Step[] = [];
  for (const [index, [, mark, name = "", language, text = ""]] of blocks.entries()) {
    if (mark === "file") files.set(name, text);
    else if (language === "ts") throw new Error(`The tutorial names no file for:\n${text}`);
    else if (language === "sh" && mark !== "not run") {
      const [, , , next, output = ""] = blocks[index + 1] ?? [];
      if (next !== "text") throw new Error(`The tutorial shows no output for: ${text}`);
      const server = mark === "until stopped" ? name : undefined;
      steps.push({ files: new Map(files), command: text.trim(), output, server });
    }
  }
  return steps;
}

async function save(files: Step["files"], folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const [name, text] of files) await writeFile(join(folder, name), text);
}

/** The reader replaces files, so each step gets a folder, and one run of tsc covers them all. */
async function typeCheck(steps: Step[], folder: string): Promise<void> {
  for (const [index, { files }] of steps.entries()) await save(files, join(folder, `${index + 1}`));
  const compilerOptions = {
    module: "nodenext",
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
  };
  await writeFile(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  await run(join(root, "node_modules/.bin/tsc"), [], { cwd: folder });
  await rm(folder, { recursive: true });
}

/** What the reader is told to look for on the dashboard's page, read from its API. */
async function checkDashboard(page: string): Promise<void> {
  const promise = /Open <(.+?)>.* an? (\w+) run of `(\w+)`, with (\d+)\sretries/.exec(page);
  if (!promise) throw new Error("The tutorial no longer says what the dashboard lists.");
  const [, url, status, agent, retries] = promise;
  let runs = "";
  const listed = await eventually(async () => {
    runs = await (await fetch(`${url}/api/runs?agent=${agent}&status=${status}`)).text();
    return JSON.parse(runs).items?.[0]?.retries === Number(retries);
  });
  if (!listed) throw new Error(`The dashboard does not list the tutorial's run. It has: ${runs}`);
}

type Terminal = ReturnType<typeof openTerminal>;

function openTerminal(command: string, cwd: string) {
  // Offline, npx fails on a command that is missing. It would otherwise fetch a package of that name.
  const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined, npm_config_offline: "true" };
  // A group of its own, so that a signal reaches what npx started, as Ctrl-C does.
  const child = spawn(command, { cwd, env, shell: true, detached: true, stdio: "pipe" });
  const seen = { stdout: "", stderr: "", ended: false };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => (seen[name] += text));
  }
  const signal = (name: NodeJS.Signals) => {
    try {
      if (!seen.ended && child.pid) process.kill(-child.pid, name);
    } catch {
      // It ended just now.
    }
  };
  const kill = () => signal("SIGKILL");
  process.once("exit", kill);
  const closed = once(child, "close").then(() => {
    seen.ended = true;
    process.off("exit", kill);
  });
  return {
    stdout: () => seen.stdout,
    all: () => seen.stdout + seen.stderr,
    ended: () => seen.ended,
    succeeded: () => child.exitCode === 0,
    async stop() {
      signal("SIGINT");
      if (!(await eventually(() => seen.ended))) kill();
      await closed;
    },
  };
}

function matches(printed: string, expected: string): boolean {
  const tidy = (text: string) => text.replace(/ +$/gm, "").trim();
  const pattern = tidy(expected).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`^${pattern.replaceAll("…", ".*")}$`, "s").test(tidy(printed));
}

async function eventually(holds: () => boolean | Promise<boolean>): Promise<boolean> {
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await wait(50)) {
    if (await holds()) return true;
  }
  return false;
}
