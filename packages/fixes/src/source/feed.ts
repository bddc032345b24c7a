import { AgentError, toCall } from "@shalejs/core";
import { inBackground } from "../background-timer.ts";
import type { Diagnostics } from "../diagnostics.ts";
import type { Settings } from "../options.ts";
import { backoffMs } from "./backoff.ts";
import type { HeldFixes } from "./held-fixes.ts";
import type { Source } from "./source.ts";

type FeedSettings = Pick<Settings, "refreshMs" | "requestTimeoutMs">;

/** Keeps the held fixes in step with their source, off the path of any call. */
export class Feed {
  readonly #source: Source;
  readonly #held: HeldFixes;
  readonly #settings: FeedSettings;
  readonly #diagnostics: Diagnostics;
  #reads = new AbortController();
  #latest: Promise<boolean> = Promise.resolve(false);
  #latestHasBegun = true;
  #failures = 0;
  #lastProblem: unknown;
  #stopWatching: (() => void) | undefined;
  #stopPolling: (() => void) | undefined;

  constructor(source: Source, held: HeldFixes, settings: FeedSettings, diagnostics: Diagnostics) {
    this.#source = source;
    this.#held = held;
    this.#settings = settings;
    this.#diagnostics = diagnostics;
  }

  async start(): Promise<void> {
    this.#stopWatching ??= this.#source.watch(() => void this.refresh());
    await this.refresh();
  }

  stop(): void {
    this.#stopWatching?.();
    this.#stopWatching = undefined;
    this.#stopPolling?.();
    this.#reads.abort();
    this.#reads = new AbortController();
    this.#latestHasBegun = true;
  }

  /**
   * Reads go one at a time, so that an old answer cannot undo a newer one. One that has begun may
   * have missed the change, so only one that is still waiting is shared.
   */
  refresh(): Promise<boolean> {
    if (!this.#latestHasBegun) return this.#latest;
    const { signal } = this.#reads;
    this.#latestHasBegun = false;
    this.#latest = this.#latest.then(() => {
      if (signal.aborted) return false;
      this.#latestHasBegun = true;
      return this.#read(signal);
    });
    return this.#latest;
  }

  async #read(signal: AbortSignal): Promise<boolean> {
    const { requestTimeoutMs: timeoutMs, refreshMs } = this.#settings;
    const timeoutError = () => {
      const problem = `The source of fixes did not answer within ${timeoutMs} ms (requestTimeoutMs).`;
      return new AgentError("timeout", problem);
    };
    try {
      const entries = await toCall({ detached: true }).fork(
        { signal, timeoutMs, timeoutError },
        (call) => call.race(() => this.#source.read(call)),
      );
      if (signal.aborted) return false;
      if (this.#failures > 0) this.#diagnostics.forget(this.#lastProblem);
      this.#failures = 0;
      this.#held.replace(entries);
    } catch (error) {
      if (signal.aborted) return false;
      this.#failures++;
      this.#lastProblem = error;
      this.#diagnostics.problem(error);
      this.#held.doubt();
    }

    this.#stopPolling?.();
    if (this.#stopWatching) {
      // Sooner after a failure, which may have hidden a rollback.
      const waitMs = Math.min(refreshMs, this.#failures ? backoffMs(this.#failures) : Infinity);
      this.#stopPolling = inBackground(waitMs, () => void this.refresh());
    }
    return this.#failures === 0;
  }
}
