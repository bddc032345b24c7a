import { AgentError } from "@shalejs/core";
import { listed, quote } from "../errors.ts";
import { Recent } from "./recent.ts";

/** The state at one point. Revisions share all that they have in common. */
export interface Snapshot<State> {
  /** 0 for the first state, and one more for each change or rollback. */
  readonly revision: number;
  readonly at: Date;
  readonly state: State;
  /** Who made the change. Absent for the first state and for a rollback. */
  readonly component?: string;
  /** The fields that differ from the revision before. */
  readonly fields: readonly string[];
}

/** The current state, the last revisions of it, and those that were given a name. */
export class Timeline<State extends object> {
  current: Snapshot<State>;
  readonly #history: Recent<Snapshot<State>>;
  readonly #checkpoints = new Map<string, Snapshot<State>>();
  readonly #maxCheckpoints: number;
  readonly #own = new WeakSet<object>();

  constructor(state: State, maxHistory: number, maxCheckpoints: number) {
    this.#history = new Recent(maxHistory);
    this.#maxCheckpoints = maxCheckpoints;
    this.current = this.#record({ revision: 0, state, fields: [] });
  }

  advance(state: State, component?: string): Snapshot<State> {
    const { revision, state: before } = this.current;
    const fields = Object.keys({ ...before, ...state }).filter(
      (name) => !Object.is(Reflect.get(before, name), Reflect.get(state, name)),
    );
    const author = component === undefined ? undefined : { component };
    this.current = this.#record({ revision: revision + 1, state, ...author, fields });
    return this.current;
  }

  history(): Snapshot<State>[] {
    return this.#history.list();
  }

  checkpoint(label: string): void {
    this.#checkpoints.delete(label);
    this.#checkpoints.set(label, this.current);
    const [oldest = label] = this.#checkpoints.keys();
    if (this.#checkpoints.size > this.#maxCheckpoints) this.#checkpoints.delete(oldest);
  }

  find(target: string | number | Snapshot<State>): Snapshot<State> {
    if (typeof target === "object" && this.#own.has(target)) return target;
    const kept = [...this.history(), ...this.#checkpoints.values()];
    const found =
      typeof target === "string"
        ? this.#checkpoints.get(target)
        : kept.find(({ revision }) => revision === target);
    if (found) return found;
    let problem = "That is not a snapshot of these boundaries.";
    if (typeof target === "number")
      problem = `Revision ${target} is not in the history that is kept.`;
    if (typeof target === "string") {
      problem = `No checkpoint is named ${quote(target)}. There are: ${listed(this.#checkpoints.keys())}.`;
    }
    throw new AgentError("not_found", problem);
  }

  #record(parts: Omit<Snapshot<State>, "at">): Snapshot<State> {
    const snapshot = Object.freeze({
      ...parts,
      fields: Object.freeze(parts.fields),
      at: new Date(),
    });
    this.#history.add(snapshot);
    this.#own.add(snapshot);
    return snapshot;
  }
}
