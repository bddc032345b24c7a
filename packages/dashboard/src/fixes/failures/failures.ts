import { hash } from "node:crypto";
import { AgentError, type Store } from "@shalejs/core";
import type { FailureGroup, FixReport } from "@shalejs/fixes/protocol";
import { checked, type Stored, spaceFor, update } from "../stored.ts";
import { Turns } from "../turns.ts";
import type { Failure } from "../types.ts";

const SPACE = spaceFor("failures");
/** Past this, the groups that were seen longest ago go. */
const MAX_GROUPS = 500;
/** Of one report, only the largest groups are taken. */
const MAX_GROUPS_A_REPORT = 100;
const MAX_EXAMPLES = 5;
const REMEMBERED_REPORTS = 500;

interface Row {
  readonly failure: Failure;
  /** The latest reports that it counts, so that one that is sent again counts once. */
  readonly reports: readonly string[];
}

interface Sighting {
  readonly project: string;
  readonly report: string;
  readonly group: FailureGroup;
}

export interface FailuresOptions {
  /** A group goes when it has not been seen for this long. */
  readonly retentionMs: number;
  /** Called on one server only, for each change to a group. */
  onCounted(failure: Failure, countBefore: number): void;
}

/** Failures, grouped by code, agent and the tool or model where they arose. */
export class Failures {
  readonly #store: Store;
  readonly #options: FailuresOptions;
  readonly #turns = new Turns<Sighting>((id, sightings) => this.#count(id, sightings));
  #hasGrown = false;

  constructor(store: Store, options: FailuresOptions) {
    this.#store = store;
    this.#options = options;
  }

  async take(project: string, { id, failures }: FixReport): Promise<void> {
    const report = digest(id);
    const largest = failures.toSorted((a, b) => b.count - a.count).slice(0, MAX_GROUPS_A_REPORT);
    await Promise.all(
      largest.map((group) => {
        const key = digest([project, group.code, group.operation, group.name, group.agent]);
        return this.#turns.add(key, { project, report, group });
      }),
    );
    if (this.#hasGrown) await this.#prune();
  }

  /** The most frequent first. With no project, those of all. */
  async list(project?: string): Promise<Failure[]> {
    const filter = project === undefined ? undefined : { "failure.project": project };
    const entries = await this.#store.list<Stored<Row>>(SPACE, { filter, limit: Infinity });
    return entries.map(({ value }) => checked(value).failure).sort((a, b) => b.count - a.count);
  }

  async get(id: string): Promise<Failure> {
    const entry = await this.#store.get<Stored<Row>>(SPACE, id);
    if (entry) return checked(entry.value).failure;
    throw new AgentError("not_found", `There is no group of failures "${id}".`);
  }

  close(): Promise<void> {
    return this.#turns.drain();
  }

  async #count(id: string, sightings: readonly Sighting[]): Promise<void> {
    let countBefore = 0;
    const place = { space: SPACE, key: id, ttlMs: this.#options.retentionMs };
    const written = await update<Row>(this.#store, place, (present) => {
      countBefore = present?.failure.count ?? 0;
      const row = sightings.reduce((sum, sighting) => added(sum, id, sighting), present);
      return row === present ? undefined : row;
    });
    if (!written) return;
    if (countBefore === 0) this.#hasGrown = true;
    this.#options.onCounted(written.failure, countBefore);
  }

  async #prune(): Promise<void> {
    this.#hasGrown = false;
    const newestFirst = (await this.list()).sort((a, b) => b.lastAt - a.lastAt);
    await Promise.all(newestFirst.slice(MAX_GROUPS).map(({ id }) => this.#store.delete(SPACE, id)));
  }
}

function added(row: Row | undefined, id: string, { project, report, group }: Sighting): Row {
  if (row?.reports.includes(report)) return row;
  const now = Date.now();
  const { count = 0, firstAt = now, examples = [] } = row?.failure ?? {};
  const failure = {
    id,
    project,
    ...group,
    count: count + group.count,
    firstAt,
    lastAt: now,
    examples: [...group.examples, ...examples].sort((a, b) => b.at - a.at).slice(0, MAX_EXAMPLES),
  };
  return { failure, reports: [report, ...(row?.reports ?? [])].slice(0, REMEMBERED_REPORTS) };
}

function digest(value: unknown): string {
  return hash("sha256", JSON.stringify(value)).slice(0, 12);
}
