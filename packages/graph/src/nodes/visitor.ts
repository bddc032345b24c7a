import {
  AgentError,
  type Awaitable,
  type Call,
  type CallKey,
  callKey,
  encodeValue,
} from "@shalejs/core";
import type { Branch } from "../run/branch.ts";
import type { Note } from "../run/events.ts";
import { type LiveRun, record } from "../run/live-run.ts";
import type { Pause } from "../run/report.ts";

const VISITOR: CallKey<Visitor> = callKey("graph node");

/** The visitor that a call from `Visitor.callFor` is for, on the inside of a node's layers. */
export function visitorOf(call: Call): Visitor {
  return call.get(VISITOR) as Visitor;
}

/** One branch's stay at its node. All attempts at the node share it. */
export class Visitor {
  readonly run: LiveRun;
  readonly branch: Branch;
  /** The questions that the node has asked, and that have no answer yet. */
  readonly pauses: Pause[] = [];
  /** Effects under way. A second attempt joins these, since the first may not have stopped. */
  #effects: Map<string, Promise<unknown>> | undefined;

  constructor(run: LiveRun, branch: Branch) {
    this.run = run;
    this.branch = branch;
  }

  /** The same each time this node is run for this branch, in any process. */
  get key(): string {
    return `${this.run.state.uid}:${this.branch.id}`;
  }

  /** The call for the node's layers. */
  callFor(call: Call, streams: boolean, key: string = this.key): Call {
    return call.with({
      idempotencyKey: key,
      idempotencyKeySupplied: false,
      values: [VISITOR.is(this)],
      onChunk: streams && this.run.state.branches.size === 1 ? undefined : null,
    });
  }

  once<T>(name: string, effect: (key: string) => Awaitable<T>): Promise<T> {
    const kept = this.branch.visit?.results.get(name);
    const running = this.#effects?.get(name);
    if (running || kept) return (running ?? Promise.resolve(kept?.value)) as Promise<T>;

    const perform = async () => {
      const value = await effect(`${this.key}:${Buffer.from(name).toString("base64url")}`);
      await this.keep(name, value);
      return value;
    };
    const pending = perform().finally(() => this.#effects?.delete(name));
    this.#effects ??= new Map();
    this.#effects.set(name, pending);
    return pending;
  }

  /** Records a result for when the node runs again. */
  async keep(name: string, value: unknown): Promise<void> {
    if (this.run.journal) encodeValue(value, { name: `the result of "${name}"` });
    await this.note({ type: "once", branch: this.branch.id, name, value });
  }

  /** Records an event of this branch, unless the branch has moved on without waiting for it. */
  async note(event: Note): Promise<void> {
    if (this.run.state.branches.get(this.branch.id) !== this.branch) return;
    record(this.run, event);
    await this.run.journal?.flush();
  }

  /** The answer to the node's question with this number. If there is none, it pauses the node. */
  ask(number: number, payload: unknown): unknown {
    const { id, node, visit } = this.branch;
    const pause = { id: `${id}.${number}`, node, payload };
    const answer = visit?.answers.get(pause.id);
    if (answer) return answer.value;
    throw this.pause([pause]);
  }

  /** Pauses the node. It gives the error that ends the attempt, which no layer retries or counts. */
  pause(pauses: readonly Pause[]): AgentError {
    const { run, branch } = this;
    if (!run.journal) {
      const problem = `Node "${branch.node}" paused, but graph "${run.graph.name}" has no store to wait in.`;
      return new AgentError("failed", `${problem} Give build() a store.`, { retryable: false });
    }
    this.pauses.push(...pauses.filter(({ id }) => !this.pauses.some((known) => known.id === id)));
    return new AgentError("cancelled", `Node "${branch.node}" paused.`, { local: true });
  }
}
