import { AgentError } from "@shalejs/core";

interface Run {
  readonly stop: AbortController;
  /** Fires if the run's client leaves. */
  readonly left: AbortSignal;
  readonly ended: Promise<void>;
}

/** A thread's place for one run. */
export interface Seat {
  /** Fires when the run must stop. */
  readonly signal: AbortSignal;
  leave(): void;
}

/** The threads that this process is changing now. Each has an open request, which bounds them. */
export class Running {
  readonly #runs = new Map<string, Run>();

  /** Refuses a thread that is busy. One whose client has left is only saving, and is waited for. */
  async take(threadId: string, left: AbortSignal): Promise<Seat> {
    for (let run = this.#runs.get(threadId); run; run = this.#runs.get(threadId)) {
      if (!run.left.aborted && !run.stop.signal.aborted) {
        const problem = "The thread is still answering its last message. Wait for it, or stop it.";
        throw new AgentError("conflict", problem, { retryable: true });
      }
      await run.ended;
    }
    const stop = new AbortController();
    let end: () => void;
    this.#runs.set(threadId, { stop, left, ended: new Promise((resolve) => (end = resolve)) });
    const leave = () => {
      this.#runs.delete(threadId);
      end();
    };
    return { signal: stop.signal, leave };
  }

  stop(threadId: string, reason: AgentError): void {
    this.#runs.get(threadId)?.stop.abort(reason);
  }
}
