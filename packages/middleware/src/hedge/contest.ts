import {
  type Agent,
  AgentError,
  type Call,
  type CallChanges,
  type Fork,
  type Message,
} from "@shalejs/core";
import { after, now } from "@shalejs/core/toolkit";
import type { Latencies } from "../latencies.ts";
import type { LoadBudget } from "../load-budget.ts";

interface Terms {
  readonly next: Agent;
  readonly maxAttempts: number;
  /** Absent while too little is known to say what is slow. */
  readonly delayMs: number | undefined;
  readonly budget: LoadBudget | undefined;
  readonly latencies: Latencies | undefined;
}

interface Caller {
  resolve(output: Message): void;
  reject(thrown: unknown): void;
}

/** The copies of one call, from the start of the first until the caller has an answer. */
export class Contest {
  readonly #terms: Terms;
  readonly #input: Message;
  readonly #call: Call;
  readonly #caller: Caller;
  readonly #startedAt: number;
  /** Each copy in order of starting, or `undefined` once it has failed. */
  readonly #copies: (Fork | undefined)[] = [];
  /** The copy whose outcome the caller gets. */
  #decided: number | undefined;
  #firstFailure: unknown;
  #stopTimer: (() => void) | undefined;

  constructor(terms: Terms, input: Message, call: Call, caller: Caller) {
    this.#terms = terms;
    this.#input = input;
    this.#call = call;
    this.#caller = caller;
    this.#startedAt = terms.latencies ? now() : 0;
  }

  startCopy(): void {
    const call = this.#call;
    const index = this.#copies.length;
    const changes: CallChanges = { attempt: call.attempt + index };
    if (call.watches("chunks")) {
      changes.aroundChunk = async (chunk, send) => (this.#wins(index) ? send(chunk) : undefined);
    }
    const work = (fork: Fork) => {
      this.#copies.push(fork);
      return this.#terms.next.process(this.#input, fork);
    };
    call.fork(changes, work).then(
      (output) => this.#wins(index) && this.#caller.resolve(output),
      (thrown) => this.#fail(index, thrown),
    );
    this.#scheduleCopy();
  }

  #scheduleCopy(): void {
    const { delayMs, maxAttempts } = this.#terms;
    if (delayMs === undefined || this.#decided !== undefined) return;
    if (this.#copies.length >= maxAttempts) return;
    // Through a promise, so that the copy starts in its caller's scope and trace, not the timer's.
    new Promise<void>((due) => {
      this.#stopTimer = after(delayMs, due);
    }).then(() => this.#hedge(delayMs));
  }

  #hedge(delayMs: number): void {
    const call = this.#call;
    if (this.#decided !== undefined || call.cancelled || call.remainingMs() === 0) return;
    const { budget, next } = this.#terms;
    if (budget?.trySpend() === false) {
      call.report({ type: "hedge.skipped", agent: next.name, attributes: { reason: "budget" } });
      return;
    }
    const attributes = { attempt: call.attempt + this.#copies.length, delayMs };
    call.report({ type: "hedge.started", agent: next.name, attributes });
    this.startCopy();
  }

  /** A copy has a reply or a chunk. If it is the first to, the others are cancelled. */
  #wins(index: number): boolean {
    if (this.#decided !== undefined) return this.#decided === index;
    this.#decide(index);
    if (this.#copies[0]) this.#timeFirstCopy(index === 0);
    const agent = this.#terms.next.name;
    this.#copies.forEach((copy, other) => {
      if (other === index || copy === undefined) return;
      const problem = `Another copy of this call to agent "${agent}" answered first.`;
      copy.cancel(new AgentError("cancelled", problem, { local: true }));
    });
    if (index > 0) {
      const attributes = { attempt: this.#call.attempt + index };
      this.#call.report({ type: "hedge.won", agent, attributes });
    }
    return true;
  }

  #fail(index: number, thrown: unknown): void {
    if (this.#decided === index) this.#caller.reject(thrown);
    if (this.#decided !== undefined) return;
    const { cancelled } = this.#call;
    this.#copies[index] = undefined;
    if (index === 0) {
      this.#firstFailure = thrown;
      if (cancelled) this.#timeFirstCopy(false);
    }
    if (this.#copies.some((copy) => copy !== undefined)) return;
    this.#decide(index);
    // The first copy's failure is the one that the caller would have had without this layer.
    this.#caller.reject(cancelled ? thrown : this.#firstFailure);
  }

  #decide(index: number): void {
    this.#decided = index;
    this.#stopTimer?.();
  }

  /** Only first copies are timed: every call has one, so they are a fair sample. */
  #timeFirstCopy(finished: boolean): void {
    this.#terms.latencies?.add(now() - this.#startedAt, finished);
  }
}
