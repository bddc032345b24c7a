import { type Agent, AgentError, type Call, type Message } from "@shalejs/core";
import { now } from "@shalejs/core/toolkit";
import { Fifo } from "../fifo.ts";
import type { Latencies } from "../latencies.ts";
import { AdaptiveLimit } from "./adaptive-limit.ts";
import { type Ending, endingOf } from "./ending.ts";
import type { BulkheadPolicy } from "./options.ts";
import { isTooLate } from "./shedding.ts";

/** One wrapped agent. Its latency is measured only in adaptive mode. */
export interface Target {
  readonly next: Agent;
  readonly latencies: Latencies | undefined;
}

interface Waiter {
  readonly target: Target;
  readonly call: Call;
  /** Ends the wait: with a slot, or with a refusal. */
  wake(refusal?: AgentError): void;
}

/** The slots of one bulkhead, and the queue for them. */
export class Slots {
  readonly #policy: BulkheadPolicy;
  readonly #adaptive: AdaptiveLimit | undefined;
  readonly #queue = new Fifo<Waiter>();
  #active = 0;

  constructor(policy: BulkheadPolicy) {
    const { adaptive, maxConcurrent } = policy;
    this.#policy = policy;
    this.#adaptive = adaptive ? new AdaptiveLimit({ ...adaptive, maxConcurrent }) : undefined;
  }

  get #limit(): number {
    return this.#adaptive?.limit ?? this.#policy.maxConcurrent;
  }

  state(): object {
    return { limit: this.#limit, active: this.#active, queued: this.#queue.size };
  }

  run(target: Target, input: Message, call: Call): Promise<Message> {
    if (this.#active < this.#limit) {
      this.#active++;
      return this.#start(target, input, call);
    }
    this.#adaptive?.reached();
    this.#shed();
    if (this.#queue.size < this.#policy.maxQueue) return this.#startInTurn(target, input, call);
    return Promise.reject(this.#refuse(target, call, "queue_full"));
  }

  async #startInTurn(target: Target, input: Message, call: Call): Promise<Message> {
    const since = now();
    // A cancel wakes the waiter too. From here on it has either a slot or a refusal, never both.
    const refusal = await new Promise<AgentError | undefined>((resolve) => {
      let stopListening: (() => void) | undefined;
      const wake = (reason?: AgentError) => {
        stopListening?.();
        this.#queue.remove(place);
        resolve(reason);
      };
      const place = this.#queue.push({ target, call, wake });
      stopListening = call.onCancel(wake);
    });
    if (refusal) return call.race(() => Promise.reject(refusal));
    const attributes = { waitedMs: now() - since };
    call.report({ type: "bulkhead.waited", agent: target.next.name, attributes });
    return this.#start(target, input, call);
  }

  /** Runs a call that holds a slot. */
  #start(target: Target, input: Message, call: Call): Promise<Message> {
    const learn = this.#adaptive && this.#measure(this.#adaptive, target, call);
    return target.next.process(input, call).then(
      (output) => {
        learn?.("answered");
        this.#release();
        return output;
      },
      (thrown) => {
        learn?.(endingOf(thrown, call));
        this.#release();
        throw thrown;
      },
    );
  }

  #measure(adaptive: AdaptiveLimit, target: Target, call: Call): (ending: Ending) => void {
    const startedAt = now();
    const { trial } = adaptive;
    return (ending) => {
      const ms = Math.max(0, now() - startedAt);
      if (ending === "answered" || ending === "late") {
        target.latencies?.add(ms, ending === "answered");
      }
      const from = adaptive.limit;
      adaptive.record({ ending, ms, trial, others: this.#active - 1 });
      if (adaptive.limit === from) return;
      const attributes = { from, to: adaptive.limit };
      call.report({ type: "bulkhead.limit_changed", agent: target.next.name, attributes });
    };
  }

  #release(): void {
    this.#active--;
    while (this.#active < this.#limit) {
      this.#shed();
      const waiter = this.#queue.first?.item;
      if (waiter === undefined) return;
      this.#active++;
      waiter.wake();
    }
    // A queue that outlasts a change of limit is demand for the new one too.
    if (this.#queue.size > 0) this.#adaptive?.reached();
  }

  /** Refuses the calls at the front that a slot would be wasted on. */
  #shed(): void {
    for (let place = this.#queue.first; place; place = this.#queue.first) {
      const { target, call, wake } = place.item;
      const newest = (this.#queue.last ?? place).item.call;
      if (!target.latencies || !isTooLate(call, newest, target.latencies)) return;
      // It leaves before anyone hears of it, since an event listener may call back in.
      this.#queue.remove(place);
      wake(this.#refuse(target, call, "deadline"));
    }
  }

  #refuse({ next }: Target, call: Call, reason: "queue_full" | "deadline"): AgentError {
    const agent = next.name;
    const details = { reason, limit: this.#limit };
    call.report({ type: "bulkhead.rejected", agent, attributes: details });
    const why =
      reason === "deadline"
        ? "this call is too near its deadline to wait for one"
        : `its queue of ${this.#policy.maxQueue} is full (maxQueue)`;
    const problem = `Agent "${agent}" is overloaded: its bulkhead has a limit of ${details.limit} slots, and ${why}. Try again later.`;
    return new AgentError("overloaded", problem, { details, local: true });
  }
}
