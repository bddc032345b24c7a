import { toAgentError } from "@shalejs/core";
import { notify, printable } from "@shalejs/core/toolkit";
import type { Settings } from "./options.ts";

const MAX_REMEMBERED = 2000;

/** Tells the application what goes wrong off the path of its calls. */
export class Diagnostics {
  readonly #settings: Pick<Settings, "onError" | "debug">;
  readonly #told = new Set<string>();

  constructor(settings: Pick<Settings, "onError" | "debug">) {
    this.#settings = settings;
  }

  /** A problem that lasts is told once, not at every poll. */
  problem(thrown: unknown): void {
    const error = toAgentError(thrown);
    if (this.#told.has(error.message)) return;
    if (this.#told.size >= MAX_REMEMBERED) this.#told.clear();
    this.#told.add(error.message);
    notify(this.#settings.onError, error);
  }

  /** Lets a problem be told again if it comes back. */
  forget(thrown: unknown): void {
    this.#told.delete(toAgentError(thrown).message);
  }

  debug(line: () => string): void {
    if (this.#settings.debug) console.error(`Shale fixes: ${printable(line())}`);
  }
}
