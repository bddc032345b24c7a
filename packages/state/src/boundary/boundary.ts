import { AgentError } from "@shalejs/core";
import { quote } from "../errors.ts";
import { reducers } from "../reducers/reducers.ts";
import { type Layout, VIEW } from "../schema/layout.ts";
import { copyBytes } from "../value/bytes.ts";
import { startsWith } from "../value/list.ts";
import type { Data } from "../value/record.ts";
import { type Access, accessOf, type Permissions } from "./permissions.ts";

/** Enforces what one component may do with a state. */
export interface Boundary<State> {
  /** The state as the component may see it. Reading any other field throws `forbidden`. */
  view(state: State): State;
  /** Throws `forbidden` if the component may not make this update to this state. */
  check(state: State, update: unknown): void;
}

/** Hears of each read, and of each refusal. */
export type Observer = (field: string, action: "read" | "write", allowed: boolean) => void;

export class Guard implements Boundary<Data> {
  readonly #layout: Layout;
  readonly #component: string;
  readonly #access: ReadonlyMap<string, Access>;
  readonly #readable: ReadonlySet<string>;
  readonly #observe: Observer | undefined;

  constructor(layout: Layout, component: string, permissions: Permissions, observe?: Observer) {
    this.#layout = layout;
    this.#component = component;
    this.#access = accessOf(layout, component, permissions);
    this.#readable = new Set(permissions.readable);
    this.#observe = observe;
  }

  get restricts(): boolean {
    return [...this.#access.values()].some(
      ({ read, write }) => read !== "value" || write !== "any",
    );
  }

  view(state: Data): Data {
    const view: Data = Object.defineProperty({}, VIEW, { value: true });
    const define = (name: string, enumerable: boolean, get: () => unknown) => {
      const set = () => this.#refuse(name, "write", "in place. Make an update instead");
      Object.defineProperty(view, name, { get, set, enumerable });
    };
    for (const [name, { read }] of this.#access) {
      define(name, read === "value" && state[name] !== undefined, () => {
        if (read === "none") this.#refuse(name, "read");
        if (read === "computed")
          this.#refuse(name, "read", "itself, only what is computed from it");
        this.#observe?.(name, "read", true);
        return copyBytes(state[name]);
      });
    }
    for (const name of Object.keys(this.#layout.definition.derived)) {
      define(name, false, () => this.#derive(state, name));
    }
    return Object.freeze(view);
  }

  check(state: Data, update: unknown): void {
    for (const [name, change] of Object.entries(this.#layout.record(update, "An update"))) {
      if (change === undefined) continue;
      const slot = this.#layout.slot(name);
      const write = this.#access.get(name)?.write;
      if (write === "none") this.#refuse(name, "write");
      if (write === "any" || slot.info.reducer === reducers.append) continue;
      const before = state[name] ?? [];
      const after = slot.reduce(state[name], change);
      if (!Array.isArray(before) || !Array.isArray(after) || !startsWith(after, before)) {
        this.#refuse(name, "write", "except by adding to its end");
      }
    }
  }

  /** A derived field may be read if it is listed as readable, or if all that it comes from may. */
  #derive(state: Data, name: string): unknown {
    const derivation = this.#layout.derived?.derive(state, name);
    const release = (value: unknown) => {
      for (const source of this.#readable.has(name) ? [] : (derivation?.reads.keys() ?? [])) {
        if (this.#access.get(source)?.read !== "none") continue;
        this.#refuse(name, "read", `because it comes from ${quote(source)}`);
      }
      this.#observe?.(name, "read", true);
      return copyBytes(value);
    };
    const value = derivation?.value;
    return value instanceof Promise ? value.then(release) : release(value);
  }

  #refuse(field: string, action: "read" | "write", detail?: string): never {
    this.#observe?.(field, action, false);
    const component = this.#component;
    const problem = `${quote(component)} may not ${action} state field ${quote(field)}`;
    throw new AgentError("forbidden", `${problem}${detail ? ` ${detail}` : ""}.`, {
      details: { component, field },
    });
  }
}
