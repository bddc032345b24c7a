import { type Agent, AgentError, type Call, type Message } from "@shalejs/core";
import { notify } from "@shalejs/core/toolkit";
import { type Outcome, outcomeOf } from "../outcome.ts";
import type { Circuit, CircuitPermit, CircuitState } from "./circuit.ts";
import type { CircuitBreakerOptions } from "./options.ts";

const EVENTS = {
  closed: "breaker.closed",
  open: "breaker.opened",
  half_open: "breaker.half_opened",
};

/** Puts one agent's calls through its circuit, and announces what the circuit does. */
export class Breaker {
  readonly #next: Agent;
  readonly #circuit: Circuit;
  readonly #onStateChange: CircuitBreakerOptions["onStateChange"];
  #announced: CircuitState = "closed";

  constructor(
    next: Agent,
    circuit: Circuit,
    onStateChange: CircuitBreakerOptions["onStateChange"],
  ) {
    this.#next = next;
    this.#circuit = circuit;
    this.#onStateChange = onStateChange;
  }

  get agent(): string {
    return this.#next.name;
  }

  get state(): CircuitState {
    return this.#circuit.state;
  }

  run(input: Message, call: Call): Promise<Message> {
    const admission = this.#circuit.admit();
    return typeof admission === "number" || !("then" in admission)
      ? this.#proceed(admission, input, call)
      : this.#proceedLater(admission, input, call);
  }

  async force(to: "open" | "closed"): Promise<void> {
    await (to === "open" ? this.#circuit.open() : this.#circuit.reset());
    this.#announce(to, undefined);
  }

  #proceedLater(
    admission: PromiseLike<CircuitPermit | number>,
    input: Message,
    call: Call,
  ): Promise<Message> {
    // A permit that comes after a cancel goes the usual way, and so is handed back as ignored.
    const outcome = admission.then((late) => {
      // Another process may have moved the circuit.
      this.#announce(this.#circuit.state, call);
      return this.#proceed(late, input, call);
    });
    outcome.then(undefined, ignore);
    return call.race(() => outcome);
  }

  #proceed(admission: CircuitPermit | number, input: Message, call: Call): Promise<Message> {
    if (typeof admission === "number") return Promise.reject(this.#refuse(admission, call));
    if (admission.firstProbe) this.#announce("half_open", call);
    return this.#next.process(input, call).then(
      (output) => {
        this.#record(admission, "success", call);
        return output;
      },
      (thrown) => {
        this.#record(admission, outcomeOf(thrown, call), call);
        throw thrown;
      },
    );
  }

  #record(permit: CircuitPermit, outcome: Outcome, call: Call): void {
    const change = permit.record(outcome);
    // The caller has its answer, so it neither waits for a shared backend nor fails with one.
    if (typeof change === "object") this.#announceLater(change, call);
    else this.#announce(change, call);
  }

  #announceLater(change: PromiseLike<CircuitState | undefined>, call: Call): void {
    change.then((to) => this.#announce(to, call), ignore);
  }

  #announce(to: CircuitState | undefined, call: Call | undefined): void {
    const from = this.#announced;
    if (to === undefined || to === from) return;
    this.#announced = to;
    call?.report({ type: EVENTS[to], agent: this.agent, attributes: { from } });
    if (this.#onStateChange) notify(this.#onStateChange, { agent: this.agent, from, to });
  }

  #refuse(waitMs: number, call: Call): AgentError {
    const { agent } = this;
    const retryAfterMs = Math.ceil(waitMs);
    const advice = waitMs === Infinity ? "until it is reset" : `for up to ${retryAfterMs} ms more`;
    call.report({ type: "breaker.rejected", agent });
    const problem = `The circuit for agent "${agent}" is open, and refuses calls ${advice}.`;
    return new AgentError("circuit_open", problem, { retryAfterMs, local: true });
  }
}

function ignore(): void {}
