import { AgentError, type Awaitable, type Call, type CallKey, callKey } from "@shalejs/core";
import { encodeValue } from "@shalejs/core/toolkit";
import type { Branch } from "../run/branch.ts";
import { copyOf } from "../run/copy.ts";
import type { Note } from "../run/events.ts";
import { type LiveRun, record } from "../run/live-run.ts";
import type { Pause } from "../run/report.ts";

const VISITOR: CallKey<Visitor> = callKey("graph node");

/** Effects under way, by name. A second attempt joins these, since the first may not have stopped. */
const effects = new WeakMap<Branch, Map<string, Promise<unknown>>>();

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

  async once<T>(name: string, effect: (key: string) => Awaitable<T>): Promise<T> {
    const running = effects.get(this.branch) ?? new Map<string, Promise<unknown>>();
    effects.set(this.branch, running);
    const kept = this.branch.visit?.results.get(name);
    if (!kept && !running.has(name)) {
      const perform = async () =>
        this.keep(name, await effect(`${this.key}:${Buffer.from(name).toString("base64url")}`));
      running.set(
        name,
        perform().finally(() => running.delete(name)),
      );
    }
    return this.#copy(await (running.get(name) ?? kept?.value)) as T;
  }

  effectsSettled(): Promise<unknown> {
    return Promise.allSettled(effects.get(this.branch)?.values() ?? []);
  }

  /** Records a result for when the node runs again, and gives it as it is kept. */
  async keep(name: string, result: unknown): Promise<unknown> {
    const { journal } = this.run;
    if (journal) encodeValue(result, { name: `the result of "${name}"` });
    const value = this.#copy(result);
    if (this.note({ type: "once", branch: this.branch.id, name, value })) await journal?.flush();
    return value;
  }

  /** Records an event of this branch, unless the branch has moved on without waiting for it. */
  note(event: Note): boolean {
    const present = this.run.state.branches.get(this.branch.id) === this.branch;
    if (present) record(this.run, event);
    return present;
  }

  /** What the node does to a value must not show in a snapshot, when it does not in the log. */
  #copy(value: unknown): unknown {
    return this.run.journal ? copyOf(value) : value;
  }

  /** The answer to the node's question with this number. If there is none, it pauses the node. */
  ask(number: number, payload: unknown): unknown {
    const { id, node, visit } = this.branch;
    const pause = { id: `${id}.${number}`, node, payload };
    const answer = visit?.answers.get(pause.id);
    if (answer) return this.#copy(answer.value);
    throw this.pause([pause]);
  }

  /** Pauses the node. It gives the error that ends the attempt, which no layer retries or counts. */
  pause(pauses: readonly Pause[]): AgentError {
    const { run, branch } = this;
    if (!run.journal) {
      const problem = `Node "${run.graph.name}.${branch.node}" paused, but its run has no store to wait in.`;
      return new AgentError("failed", `${problem} Give build() a store, in the outermost graph.`, {
        retryable: false,
      });
    }
    this.pauses.push(...pauses.filter(({ id }) => !this.pauses.some((known) => known.id === id)));
    return new AgentError("cancelled", `Node "${branch.node}" paused.`, { local: true });
  }
}
