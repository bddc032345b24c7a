import { fork } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Longer than any one step of a benchmark, so that a contender that hangs ends the run. */
const CALL_LIMIT_MS = 120_000;

type Request = { module: string; name: string; args: unknown[] };

/**
 * A process of its own for one contender. Two in one process would share call sites, a heap and
 * any `AsyncLocalStorage`, and each would pay for the other.
 */
export class Isolate {
  readonly #child = fork(fileURLToPath(import.meta.url), {
    execArgv: [...process.execArgv, "--expose-gc"],
    serialization: "advanced",
  });

  /** Runs, over there, a function that `module` exports under its own name. One call at a time. */
  call<Args extends unknown[], Result>(
    module: string,
    { name }: (...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>> {
    const child = this.#child;
    const limit = setTimeout(() => this.stop(), CALL_LIMIT_MS);
    return new Promise<Awaited<Result>>((resolve, reject) => {
      const ended = () => reject(new Error(`The process for ${name}() ended without an answer.`));
      child.once("exit", ended).once("message", (answer: { result: never; error?: unknown }) => {
        child.off("exit", ended);
        if ("error" in answer) reject(answer.error);
        else resolve(answer.result);
      });
      child.send({ module, name, args } satisfies Request, (error) => error && ended());
    }).finally(() => clearTimeout(limit));
  }

  stop(): void {
    if (this.#child.connected) this.#child.disconnect();
    // One that is stuck never sees the disconnection.
    setTimeout(() => this.#child.kill("SIGKILL"), 1000).unref();
  }
}

/** Runs one exported function in a new process, and ends that process. */
export async function isolated<Args extends unknown[], Result>(
  module: string,
  work: (...args: Args) => Result,
  ...args: Args
): Promise<Awaited<Result>> {
  const isolate = new Isolate();
  try {
    return await isolate.call(module, work, ...args);
  } finally {
    isolate.stop();
  }
}

/** The other half of `Isolate.call`. */
export async function callExport({ module, name, args }: Request): Promise<unknown> {
  const { [name]: work } = await import(module);
  if (typeof work !== "function") throw new TypeError(`${module} exports no function ${name}.`);
  return work(...args);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  process.on("disconnect", () => process.exit());
  process.on("message", (request: Request) =>
    callExport(request).then(
      (result) => process.send?.({ result }),
      (error) => process.send?.({ error }),
    ),
  );
}
