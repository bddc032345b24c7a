import {
  type Agent,
  AgentError,
  defineAgent,
  message,
  reply,
  toAgentError,
  toCall,
  wrap,
} from "@shalejs/core";
import { retry } from "@shalejs/middleware";
import { inBackground } from "../background-timer.ts";
import type { Diagnostics } from "../diagnostics.ts";
import type { Settings } from "../options.ts";
import { FIX_PROTOCOL } from "../protocol/exchange.ts";
import type { FailureExample, SessionOutcome } from "../protocol/report.ts";
import type { DashboardClient } from "../source/dashboard-client.ts";
import { Batch, callsIn, type FailurePlace, MAX_OUTCOMES } from "./batch.ts";

type ReportSettings = Pick<Settings, "reportMs" | "requestTimeoutMs">;

/** Sends outcomes and failures to a dashboard in the background. What it cannot send, it counts. */
export class Reporter {
  /** Whether it takes anything. */
  open = false;
  readonly #post: Agent<string>;
  readonly #settings: ReportSettings;
  readonly #diagnostics: Diagnostics;
  #batch = new Batch();
  #sending: Promise<void> = Promise.resolve();
  #queued = false;
  #stopTimer: (() => void) | undefined;
  #lastProblem: unknown;

  constructor(client: DashboardClient, settings: ReportSettings, diagnostics: Diagnostics) {
    const path = FIX_PROTOCOL.reportsPath;
    const headers = { "content-type": "application/json" };
    const post = defineAgent<string>("fix-reports", async ({ content: body }, { signal }) => {
      const response = await client.open(path, { method: "POST", headers, body, signal });
      return reply(await client.bodyOf(path, response));
    });
    this.#post = wrap(post, retry());
    this.#settings = settings;
    this.#diagnostics = diagnostics;
  }

  outcome(row: SessionOutcome): void {
    this.#batch.addOutcome(row);
    this.#schedule();
  }

  failure(place: FailurePlace, example: () => FailureExample): void {
    this.#batch.addFailure(place, example);
    this.#schedule();
  }

  /** Sends all that there is, after the send under way. It never rejects. */
  flush(): Promise<void> {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    if (this.#queued) return this.#sending;
    this.#queued = true;
    this.#sending = this.#sending.then(() => {
      this.#queued = false;
      return this.#send();
    });
    return this.#sending;
  }

  #schedule(): void {
    if (this.#queued) return;
    if (this.#batch.size >= MAX_OUTCOMES / 10) void this.flush();
    else this.#stopTimer ??= inBackground(this.#settings.reportMs, () => void this.flush());
  }

  async #send(): Promise<void> {
    if (this.#batch.size === 0) return;
    const reports = this.#batch.reports();
    this.#batch = new Batch();
    const call = toCall({ detached: true, timeoutMs: this.#settings.requestTimeoutMs });
    for (const report of reports) {
      try {
        await this.#post.process(message(JSON.stringify(report)), call);
        if (this.#lastProblem) this.#diagnostics.forget(this.#lastProblem);
      } catch (cause) {
        this.#batch.dropped += callsIn(report);
        const { code, message: why } = toAgentError(cause);
        this.#lastProblem = new AgentError(code, `A report was lost. ${why}`, { cause });
        this.#diagnostics.problem(this.#lastProblem);
      }
    }
  }
}
