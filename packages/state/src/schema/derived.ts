import { toAgentError } from "@shalejs/core";
import { now } from "@shalejs/core/toolkit";
import { type FieldPath, fieldError, thrownError } from "../errors.ts";
import { own } from "../value/own.ts";
import type { Data } from "../value/record.ts";
import type { Derived } from "./definition.ts";

/** The last value of a derived field, and what it was made from. */
interface Memo {
  readonly state: Data;
  /** The stored fields that were read, and their values then. */
  readonly reads: Map<string, unknown>;
  value: unknown;
  isLoading: boolean;
  expiresAt: number;
}

/** A derived field's value, and the stored fields it came from: all of them, once it has loaded. */
export type Derivation = Pick<Readonly<Memo>, "value" | "reads">;

/**
 * The computed and lazy fields of a schema. They are getters that do not enumerate, so copying,
 * comparing or storing a state never runs one. A state hands its memos on to its updates, and a
 * memo holds for as long as the fields that it read are the same.
 */
export class DerivedFields {
  readonly #derived: Readonly<Record<string, Derived>>;
  readonly #stored: readonly string[];
  readonly #path: FieldPath;
  readonly #memos = new WeakMap<Data, Map<string, Memo>>();
  readonly #getters: PropertyDescriptorMap = {};
  readonly #running = new Set<string>();

  constructor(derived: Readonly<Record<string, Derived>>, stored: string[], path: FieldPath) {
    this.#derived = derived;
    this.#stored = stored;
    this.#path = path;
    const fields = this;
    for (const name of Object.keys(derived)) {
      this.#getters[name] = {
        get(this: Data) {
          return fields.derive(this, name).value;
        },
      };
    }
  }

  attach(state: Data, from: Data | undefined): void {
    Object.defineProperties(state, this.#getters);
    this.#memos.set(state, (from && this.#memos.get(from)) ?? new Map());
  }

  derive(state: Data, name: string): Derivation {
    const memos = this.#memos.get(state) ?? new Map<string, Memo>();
    const last = memos.get(name);
    if (last && holds(last, state)) return last;

    const { get, ttlMs } = this.#derived[name] as Derived;
    const path = [...this.#path, name];
    if (this.#running.has(name)) throw fieldError(path, "is computed from itself");
    const reads = new Map<string, unknown>();
    const memo: Memo = { state, reads, value: undefined, isLoading: false, expiresAt: Infinity };
    const source = this.#recording(state, reads);
    this.#running.add(name);
    try {
      const value = ttlMs === undefined ? get(source) : (async () => get(source))();
      memo.value =
        value instanceof Promise ? load(memo, ttlMs ?? Infinity, value, path) : frozen(value);
    } catch (error) {
      throw thrownError(path, "its function", error);
    } finally {
      this.#running.delete(name);
    }
    memos.set(name, memo);
    return memo;
  }

  #recording(state: Data, reads: Map<string, unknown>): Data {
    const source: Data = {};
    for (const name of this.#stored) {
      const get = () => reads.set(name, state[name]).get(name);
      Object.defineProperty(source, name, { get, enumerable: true });
    }
    for (const name of Object.keys(this.#derived)) {
      const get = () => {
        const inner = this.derive(state, name);
        const record = () => {
          for (const [key, value] of inner.reads) reads.set(key, value);
        };
        record();
        return inner.value instanceof Promise ? inner.value.finally(record) : inner.value;
      };
      Object.defineProperty(source, name, { get });
    }
    return Object.freeze(source);
  }
}

function holds(memo: Memo, state: Data): boolean {
  // A load may yet read any field, so until it ends it serves only the state that began it.
  if (memo.isLoading) return memo.state === state;
  if (now() >= memo.expiresAt) return false;
  for (const [name, value] of memo.reads) if (!Object.is(state[name], value)) return false;
  return true;
}

async function load(memo: Memo, ttlMs: number, loading: Promise<unknown>, path: FieldPath) {
  memo.isLoading = true;
  try {
    const value = frozen(await loading);
    memo.expiresAt = now() + ttlMs;
    return value;
  } catch (error) {
    memo.expiresAt = -Infinity;
    const { code, message, retryable, retryAfterMs } = toAgentError(error);
    throw fieldError(path, `failed in its loader: ${message}`, {
      code,
      retryable,
      retryAfterMs,
      cause: error,
    });
  } finally {
    memo.isLoading = false;
  }
}

/** Many states share the value, so data is frozen. It is never stored, so all else may pass too. */
function frozen(value: unknown): unknown {
  try {
    return own(value, undefined, []);
  } catch {
    return value;
  }
}
