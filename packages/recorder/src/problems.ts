import type { AgentError } from "@shalejs/core";
import { notify, now, printable } from "@shalejs/core/toolkit";

/** Troubles that last, and would otherwise be told once for each record. */
type Lasting = "full" | "closed" | "queue" | "stalled" | "refused" | "left";

const REPEAT_MS = 60_000;

/** Tells the application what went wrong, without ever throwing into it or flooding its log. */
export class Problems {
  readonly #listener: ((error: AgentError) => void) | undefined;
  /** By lasting trouble or by error code, so it stays small. */
  readonly #lastTold = new Map<string, number>();

  constructor(listener: ((error: AgentError) => void) | undefined) {
    this.#listener = listener;
  }

  /** A listener hears of each. The console gets one of each code a minute. */
  tell(error: AgentError): void {
    if (this.#listener) notify(this.#listener, error);
    else if (this.#isDue(error.code)) warn(error);
  }

  /** Tells of a trouble at most once a minute. */
  lasting(trouble: Lasting, describe: () => AgentError): void {
    if (this.#isDue(trouble)) notify(this.#listener ?? warn, describe());
  }

  #isDue(key: string): boolean {
    const time = now();
    if (time - (this.#lastTold.get(key) ?? -Infinity) < REPEAT_MS) return false;
    this.#lastTold.set(key, time);
    return true;
  }
}

function warn({ code, message }: AgentError): void {
  console.warn(`Shale recorder (${code}): ${printable(message)}`);
}
