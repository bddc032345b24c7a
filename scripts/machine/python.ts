import { readdir } from "node:fs/promises";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { aptPackages } from "./apt.ts";
import { cached } from "./cache.ts";
import { ask, run } from "./run.ts";
import { isAtLeast } from "./version.ts";

export interface PythonOptions {
  /** The oldest Python that will do. Default: "3.10". */
  minVersion?: string;
}

/** Gives the interpreter of a virtual environment that holds `requirements`, such as "six==1.16.0". */
export async function python(
  requirements: string[],
  { minVersion = "3.10" }: PythonOptions = {},
): Promise<string> {
  const base = (await findPython(minVersion)) ?? (await installPython(minVersion));
  const folder = await cached("python", [base, requirements], async (venv) => {
    await run(base, ["-m", "venv", venv]);
    if (requirements.length === 0) return;
    // Most of what is installed is never imported, so compiling it all would only cost time.
    await run(interpreterOf(venv), ["-m", "pip", "install", "--no-compile", ...requirements]);
  });
  return interpreterOf(folder);
}

function interpreterOf(venv: string): string {
  return join(venv, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
}

async function findPython(minVersion: string): Promise<string | undefined> {
  // Debian ships Python without ensurepip, which a virtual environment needs.
  const probe = "import ensurepip, sys; print(sys.version.split()[0]); print(sys.executable)";
  for (const candidate of await candidates()) {
    const [version = "", executable] = (await ask(candidate, ["-c", probe])).split(/\r?\n/);
    if (isAtLeast(version, minVersion)) return executable;
  }
  return undefined;
}

/** The default Python, then the others on PATH, then those that pyenv holds but has not selected. */
async function candidates(): Promise<string[]> {
  const pyenv = join(process.env.PYENV_ROOT ?? join(homedir(), ".pyenv"), "versions");
  const path = process.env.PATH?.split(delimiter) ?? [];
  const onPath = await Promise.all(path.map((folder) => entries(folder, /^python3(\.\d+)?$/)));
  const inPyenv = (await entries(pyenv, /^3\./)).map((folder) => join(folder, "bin", "python3"));
  return ["python3", ...onPath.flat(), ...inPyenv];
}

async function entries(folder: string, pattern: RegExp): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names.filter((name) => pattern.test(name)).map((name) => join(folder, name));
}

async function installPython(minVersion: string): Promise<string> {
  const advice = `The full tests need Python ${minVersion} or later, with venv. Put one on PATH.`;
  await aptPackages(["python3", "python3-venv"]).catch((cause) => {
    throw new Error(advice, { cause });
  });
  const found = await findPython(minVersion);
  if (found === undefined) throw new Error(`${advice} The one from apt-get is too old.`);
  return found;
}
