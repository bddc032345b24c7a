import { AgentError, type Awaitable, type Call, deliveryKey } from "@shalejs/core";
import type { NodeFailure } from "../run/report.ts";
import type { Visitor } from "./visitor.ts";

/** One run of a node. After a crash, a retry or a pause, the node runs again from its start. */
export interface Step<Item = unknown> {
  readonly runId: string;
  readonly node: string;
  /** The deadline, cancellation and identity. Its `idempotencyKey` is the same each time the node runs again. */
  readonly call: Call;
  /** In a fan-out, this run's item and its place in the list. */
  readonly item: Item;
  readonly index: number | undefined;
  /** In a recovery node, the failure that led here. */
  readonly error: NodeFailure | undefined;
  /**
   * Does a side effect and records its result. When the node runs again, it gets that result. A crash
   * just before the record repeats the effect, with the same `key`, so hand that to whoever does it.
   */
  once<T>(name: string, effect: (key: string) => Awaitable<T>): Promise<T>;
  /** Stops this branch until the run is resumed with an answer, and then gives that answer. */
  pause<Answer = unknown>(payload?: unknown): Promise<Answer>;
  /** Adds to the node's metadata in the run's report. */
  annotate(metadata: Readonly<Record<string, unknown>>): void;
}

/** One attempt at a node. Its methods are bound, so that a node may take them apart. */
export class Attempt implements Step {
  readonly call: Call;
  readonly #visitor: Visitor;
  #names: Set<string> | undefined;
  #asked = 0;
  metadata: Record<string, unknown> | undefined;

  constructor(visitor: Visitor, call: Call) {
    this.#visitor = visitor;
    this.call = call;
  }

  get runId(): string {
    return this.#visitor.run.runId;
  }

  get node(): string {
    return this.#visitor.branch.node;
  }

  get item(): unknown {
    return this.#visitor.branch.item?.value;
  }

  get index(): number | undefined {
    return this.#visitor.branch.item?.index;
  }

  get error(): NodeFailure | undefined {
    return this.#visitor.branch.failure;
  }

  readonly once: Step["once"] = async (name, effect) => {
    if (typeof name !== "string" || typeof effect !== "function") {
      throw new TypeError(`step.once in node "${this.node}" takes a name and a function.`);
    }
    this.#names ??= new Set();
    if (this.#names.has(name)) {
      const problem = `Node "${this.node}" used the name "${name}" for two effects. Give each its own.`;
      throw new AgentError("conflict", problem);
    }
    this.#names.add(name);
    this.call.throwIfCancelled();
    // A worker that wakes from a freeze does not know what its successor has recorded.
    this.call.get(deliveryKey)?.throwIfLost();
    try {
      return await this.#visitor.once(name, effect);
    } catch (thrown) {
      // Nothing was recorded, so the node may try again under this name.
      this.#names.delete(name);
      throw thrown;
    }
  };

  readonly pause: Step["pause"] = <Answer>(payload?: unknown) => {
    const answer = this.#ask(payload) as Promise<Answer>;
    // The run itself knows of the pause, so one that is awaited late must not end the process.
    answer.catch(() => {});
    return answer;
  };

  async #ask(payload: unknown): Promise<unknown> {
    this.call.throwIfCancelled();
    return this.#visitor.ask(this.#asked++, payload);
  }

  readonly annotate: Step["annotate"] = (metadata) => {
    this.metadata = { ...this.metadata, ...metadata };
  };
}
