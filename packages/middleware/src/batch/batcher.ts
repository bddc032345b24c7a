import type { Call, Message } from "@shalejs/core";
import { after, getTraceCarrier } from "@shalejs/core/toolkit";
import { type BatchAgent, type Item, send } from "./send.ts";

interface BatchPolicy {
  readonly maxSize: number;
  readonly maxWaitMs: number;
}

/** Gathers one agent's calls, and decides when they go. */
export class Batcher {
  readonly #agent: BatchAgent;
  readonly #policy: BatchPolicy;
  readonly #waiting = new Set<Item>();
  /** The items that were sent, and whose callers still want an answer. */
  readonly #sent = new Set<Item>();
  #stopTimer: (() => void) | undefined;

  constructor(agent: BatchAgent, policy: BatchPolicy) {
    this.#agent = agent;
    this.#policy = policy;
  }

  state(): object {
    return { waiting: this.#waiting.size, running: this.#sent.size };
  }

  add(input: Message, call: Call): Promise<Message> {
    // The batch runs in no caller's trace, so each item takes its own along.
    const trace = getTraceCarrier()?.current() ?? call.trace;
    let settle!: Pick<Item, "resolve" | "reject">;
    const answer = new Promise<Message>((resolve, reject) => {
      settle = { resolve, reject };
    });
    const own = trace === call.trace ? call : call.with({ trace });
    const item: Item = { input, call: own, answer, ...settle };
    this.#waiting.add(item);

    const stopListening = call.onCancel((reason) => {
      this.#forget(item);
      item.reject(reason);
    });
    const end = () => {
      stopListening();
      this.#forget(item);
    };
    answer.then(end, end);

    if (this.#waiting.size >= this.#policy.maxSize) this.#flush("size");
    else if (this.#waiting.size === 1) {
      this.#stopTimer = after(this.#policy.maxWaitMs, () => this.#flush("wait"));
    }
    return answer;
  }

  /** Sends what is waiting, and resolves once each caller so far has an answer or has left. */
  async drain(): Promise<void> {
    this.#flush("close");
    await Promise.allSettled(Array.from(this.#sent, (item) => item.answer));
  }

  #forget(item: Item): void {
    this.#sent.delete(item);
    if (this.#waiting.delete(item) && this.#waiting.size === 0) this.#stopTimer?.();
  }

  #flush(reason: "size" | "wait" | "close"): void {
    this.#stopTimer?.();
    const items = [...this.#waiting];
    this.#waiting.clear();
    if (items.length === 0) return;
    const attributes = { size: items.length, reason };
    for (const item of items) this.#sent.add(item);
    for (const { call } of items) {
      call.report({ type: "batch.flushed", agent: this.#agent.name, attributes });
    }
    void send(this.#agent, items);
  }
}
