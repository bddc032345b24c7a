import { type Agent, type AgentError, type Call, type Message, toAgentError } from "@shalejs/core";
import { now } from "@shalejs/core/toolkit";

export interface HealthPolicy {
  readonly failureThreshold: number;
  readonly cooldownMs: number;
}

/** Whether a failure may be one member's alone, so that another could answer. */
export function isMembersFault(error: AgentError): boolean {
  return error.retryable || error.code === "circuit_open";
}

/** One member of a `balance`, with its load and its health. Health is read off the clock. */
export class Replica implements Agent {
  readonly name: string;
  readonly #agent: Agent;
  readonly #policy: HealthPolicy;
  #inFlight = 0;
  #failures = 0;
  /** Set while the member is held to be failing, and until it answers again. */
  #skipUntil: number | undefined;

  constructor(agent: Agent, policy: HealthPolicy) {
    this.name = agent.name;
    this.#agent = agent;
    this.#policy = policy;
  }

  get inFlight(): number {
    return this.#inFlight;
  }

  get skipped(): boolean {
    return this.#skipUntil !== undefined && now() < this.#skipUntil;
  }

  state(): object {
    const skippedForMs = Math.max(0, Math.ceil((this.#skipUntil ?? 0) - now()));
    return { name: this.name, inFlight: this.#inFlight, failures: this.#failures, skippedForMs };
  }

  async process(input: Message, call: Call): Promise<Message> {
    // One call finds out whether it has recovered. An idle member would else draw them all.
    if (this.#skipUntil !== undefined && !this.skipped) this.#skipFor(this.#policy.cooldownMs);
    this.#inFlight++;
    try {
      const output = await this.#agent.process(input, call);
      this.#recover();
      return output;
    } catch (thrown) {
      this.#judge(thrown, call);
      throw thrown;
    } finally {
      this.#inFlight--;
    }
  }

  #judge(thrown: unknown, call: Call): void {
    const reason = call.cancelReason;
    // A caller who leaves says nothing of the member. A `timeout` layer outside does: it hung.
    if (reason !== undefined && (reason.local || reason.code !== "timeout")) return;
    const error = reason ?? toAgentError(thrown);
    if (!isMembersFault(error)) return;

    const { failureThreshold, cooldownMs } = this.#policy;
    const { retryAfterMs } = error;
    if (++this.#failures >= failureThreshold) this.#skipFor(cooldownMs);
    else if (retryAfterMs !== undefined) this.#skipFor(Math.min(retryAfterMs, cooldownMs));
    else return;
    call.report({ type: "balance.skipping", agent: this.name, attributes: { code: error.code } });
  }

  #skipFor(ms: number): void {
    this.#skipUntil = now() + ms;
  }

  #recover(): void {
    this.#failures = 0;
    this.#skipUntil = undefined;
  }
}
