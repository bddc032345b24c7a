import { mapValues } from "../value/record.ts";
import { Recent } from "./recent.ts";

/** One read or write of a field. It holds no value. */
export interface AccessRecord {
  readonly at: Date;
  readonly component: string;
  readonly field: string;
  readonly action: "read" | "write";
  readonly allowed: boolean;
}

export interface AccessCounts {
  reads: number;
  writes: number;
  denied: number;
}

/** Counts of all accesses so far, including those that the log has dropped. */
export interface AccessSummary extends Readonly<AccessCounts> {
  readonly byComponent: Readonly<Record<string, Readonly<AccessCounts>>>;
  readonly byField: Readonly<Record<string, Readonly<AccessCounts>>>;
}

export class AccessLog {
  readonly #records: Recent<AccessRecord>;
  readonly #total = zero();
  readonly #byComponent = new Map<string, AccessCounts>();
  readonly #byField = new Map<string, AccessCounts>();

  constructor(max: number) {
    this.#records = new Recent(max);
  }

  add(access: Omit<AccessRecord, "at">): void {
    const { component, field, action, allowed } = access;
    this.#records.add(Object.freeze({ at: new Date(), ...access }));
    const kind = allowed ? (`${action}s` as const) : "denied";
    this.#total[kind]++;
    countsIn(this.#byComponent, component)[kind]++;
    countsIn(this.#byField, field)[kind]++;
  }

  /** Drops a component's own counts, so that those of components that come and go stay bounded. */
  forget(component: string): void {
    this.#byComponent.delete(component);
  }

  list(): AccessRecord[] {
    return this.#records.list();
  }

  summary(): AccessSummary {
    const copy = (counts: Map<string, AccessCounts>) =>
      mapValues(Object.fromEntries(counts), (each) => ({ ...each }));
    return { ...this.#total, byComponent: copy(this.#byComponent), byField: copy(this.#byField) };
  }
}

function zero(): AccessCounts {
  return { reads: 0, writes: 0, denied: 0 };
}

function countsIn(all: Map<string, AccessCounts>, key: string): AccessCounts {
  const counts = all.get(key) ?? zero();
  all.set(key, counts);
  return counts;
}
