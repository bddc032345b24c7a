import { isDeepStrictEqual } from "node:util";
import { AgentError, type Store, type StoreFilter } from "@shalejs/core";
import { checked, ignoreConflict, type Stored, spaceFor, update } from "../stored.ts";
import type { FixRecord } from "../types.ts";
import { type Act, type Draft, isInForce, proposed, type Running } from "./lifecycle.ts";

const SPACE = spaceFor("records");

/** Of those that were dismissed or rolled back, only the latest are kept. */
const MAX_ENDED = 500;
const MAX_PROPOSED = 200;
/** With the length of a fix, this keeps a whole set within one message. */
export const MAX_IN_FORCE = 100;
const MAX_FIX_BYTES = 128 * 1024;
/** These are routes below `/v1/fixes/`. */
const RESERVED_IDS = ["active", "events", "reports"];

export type FixName = Pick<FixRecord, "id" | "project">;

/** `inForce` and `project` are there to filter by. */
interface Row {
  readonly record: FixRecord;
  readonly inForce: boolean;
}

export function keyOf({ id, project }: FixName): string {
  return `${id}@${project}`;
}

/** Every fix of every project. Nothing is cached, so all servers on a database agree. */
export class Records {
  readonly #store: Store;
  readonly #onChange: () => void;

  constructor(store: Store, onChange: () => void) {
    this.#store = store;
    this.#onChange = onChange;
  }

  /** Newest first. With no project, those of all. */
  list(project?: string): Promise<FixRecord[]> {
    return this.#find({}, project);
  }

  async inForce(project?: string): Promise<Running[]> {
    return (await this.#find({ inForce: true }, project)).filter(isInForce);
  }

  async get(name: FixName): Promise<FixRecord> {
    const entry = await this.#store.get<Stored<Row>>(SPACE, keyOf(name));
    return recordIn(entry && checked(entry.value), name);
  }

  /** Stores a proposal. The same fix again changes nothing, and is not `created`. */
  async create(draft: Draft, act: Act): Promise<{ record: FixRecord; created: boolean }> {
    const { trafficPercentage: _setByTheRamp, ...fix } = draft.fix;
    const record = proposed({ ...draft, fix }, act);
    checkFits(record);
    const all = await this.list();
    const written = await update<Row>(this.#store, placeOf(record), (present) => {
      if (present && isDeepStrictEqual(present.record.fix, fix)) return undefined;
      if (present) {
        throw new AgentError("conflict", `Another fix has the id "${fix.id}". Give a new id.`);
      }
      checkRoom(all);
      return { record, inForce: false };
    });
    if (!written) return { record: await this.get(record), created: false };
    this.#onChange();
    await this.#prune(all);
    return { record, created: true };
  }

  /** Takes a step of `lifecycle.ts`, and gives the record as it then is. */
  async change(
    name: FixName,
    step: (record: FixRecord) => FixRecord | undefined,
  ): Promise<FixRecord> {
    const written = await update<Row>(this.#store, placeOf(name), (present) => {
      const record = step(recordIn(present, name));
      return record && { record, inForce: isInForce(record) };
    });
    if (!written) return this.get(name);
    this.#onChange();
    return written.record;
  }

  async #find(filter: StoreFilter, project: string | undefined): Promise<FixRecord[]> {
    const entries = await this.#store.list<Stored<Row>>(SPACE, {
      filter: project === undefined ? filter : { ...filter, "record.project": project },
      limit: Infinity,
    });
    const records = entries.map(({ value }) => checked(value).record);
    return records.sort((a, b) => b.createdAt - a.createdAt);
  }

  async #prune(all: readonly FixRecord[]): Promise<void> {
    const ended = all.filter(({ status }) => status === "dismissed" || status === "rolled_back");
    for (const old of ended.sort((a, b) => b.updatedAt - a.updatedAt).slice(MAX_ENDED)) {
      // Another server may have pruned it, and its id may be in use again.
      const entry = await this.#store.get<Row>(SPACE, keyOf(old));
      if (entry?.value.record.createdAt !== old.createdAt) continue;
      await this.#store
        .delete(SPACE, entry.key, { ifVersion: entry.version })
        .catch(ignoreConflict);
    }
  }
}

export function checkRoom(all: readonly FixRecord[]): void {
  if (all.filter(({ status }) => status === "proposed").length < MAX_PROPOSED) return;
  const problem = `${MAX_PROPOSED} proposals are waiting, which is the limit.`;
  throw new AgentError("conflict", `${problem} Approve or dismiss some.`);
}

function checkFits({ id, fix }: FixRecord): void {
  if (RESERVED_IDS.includes(id)) {
    throw new AgentError("invalid_input", `"${id}" names a route, so it cannot be a fix's id.`);
  }
  if (Buffer.byteLength(JSON.stringify(fix)) > MAX_FIX_BYTES) {
    throw new AgentError("too_large", `Fix "${id}" is over the dashboard's limit of 128 KiB.`);
  }
}

function placeOf(name: FixName) {
  return { space: SPACE, key: keyOf(name) };
}

function recordIn(row: Row | undefined, { id, project }: FixName): FixRecord {
  if (row) return row.record;
  throw new AgentError("not_found", `There is no fix "${id}" in the project "${project}".`);
}
