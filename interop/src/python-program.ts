import { spawn } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { python } from "../../scripts/machine/index.ts";

/** How long a hook may take that starts a program. The first one installs Agenkit. */
export const START_MS = 15 * 60_000;
export const SCHEMES = ["http", "grpc", "ws"] as const;

const FOLDER = new URL("../python/", import.meta.url);
/** Settings that could send telemetry or calls anywhere but where the test says. */
const OUTWARD = /^OTEL_|_proxy$/i;

/** A running program from `interop/python`, which speaks in lines of JSON. */
export interface PythonProgram {
  /** The first thing it said. */
  readonly greeting: unknown;
  ask(command: unknown): Promise<unknown>;
  /** Closes its input, and waits for it to end. */
  stop(): Promise<void>;
}

export async function startPython(file: string, ...args: string[]): Promise<PythonProgram> {
  const pins = await readFile(new URL("requirements.txt", FOLDER), "utf8");
  const interpreter = await python(pins.match(/^\w\S*/gm) ?? [], { minVersion: "3.12" });
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !OUTWARD.test(key)));
  // Without cached bytecode, importing Agenkit takes several seconds at every start.
  delete env.PYTHONDONTWRITEBYTECODE;
  const child = spawn(interpreter, [fileURLToPath(new URL(file, FOLDER)), ...args], { env });

  let log = "";
  const keep = (text: unknown) => {
    log = `${log}${text}`.slice(-4000);
  };
  child.on("error", keep).stderr.on("data", keep);
  child.stdin.on("error", keep);
  const ended = new Promise((resolve) => child.once("close", resolve));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const hear = async () => {
    const { done, value } = await lines.next();
    if (!done) return JSON.parse(value);
    await ended;
    throw new Error(`${file} ended early:\n${log}`);
  };

  return {
    greeting: await hear(),
    ask(command) {
      child.stdin.write(`${JSON.stringify(command)}\n`);
      return hear();
    },
    async stop() {
      child.stdin.end();
      const timer = setTimeout(() => child.kill("SIGKILL"), 20_000);
      await ended;
      clearTimeout(timer);
    },
  };
}
