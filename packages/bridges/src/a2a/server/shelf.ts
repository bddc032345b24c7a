import { AgentError, type Namespace, type Store, type StoreEntry } from "@shalejs/core";
import { STATE } from "../protocol.ts";
import { type Body, type Head, type TaskRecord, withFailure } from "./record.ts";
import { ProtocolError } from "./refusal.ts";

/** How often the server that runs a task writes that it still does, and learns of a cancel. */
export const BEAT_MS = 2000;
/** A working task that has not been written for this long has lost its server. */
const LOST_MS = 15 * BEAT_MS;
/** The version that each stored head and body carries as `v`. */
const FORMAT = 1;
const PAGE = 1000;
const TASK_ID = /^[\da-f-]{36}$/;

type Stored<T> = T & { readonly v: number };

/** Whose tasks these are. */
export interface Owner {
  readonly agent: string;
  readonly userId: string | undefined;
}

/** One user's tasks with one agent, as the store has them. */
export class Shelf {
  readonly owner: Owner;
  /** The same for the same owner. */
  readonly key: string;
  readonly #store: Store;
  readonly #ttlMs: number;

  constructor(store: Store, ttlMs: number, owner: Owner) {
    this.owner = owner;
    this.key = JSON.stringify([owner.agent, owner.userId]);
    this.#store = store;
    this.#ttlMs = ttlMs;
  }

  async load(id: string): Promise<TaskRecord & { version: number }> {
    return { ...(await this.head(id)), body: await this.body(id) };
  }

  /** A task of another user is as unknown as one that never was. */
  async head(id: string): Promise<{ head: Head; version: number }> {
    const entry = TASK_ID.test(id) && (await this.#store.get<Stored<Head>>(this.#at("heads"), id));
    if (!entry) {
      const problem = `You have no task ${JSON.stringify(id.slice(0, 100))} with agent "${this.owner.agent}".`;
      throw new ProtocolError("TaskNotFoundError", problem);
    }
    return { head: headOf(entry), version: entry.version };
  }

  async body(id: string): Promise<Body> {
    const entry = await this.#store.get<Stored<Body>>(this.#at("bodies"), id);
    return entry ? read(entry) : { history: [] };
  }

  /** Every head that this release can read, the latest change first. */
  async heads(): Promise<Head[]> {
    const heads: Head[] = [];
    for (let after: string | undefined; ; ) {
      const page = await this.#store.list<Stored<Head>>(this.#at("heads"), { after, limit: PAGE });
      heads.push(...page.filter(({ value }) => value.v === FORMAT).map(headOf));
      if (page.length < PAGE) return heads.sort((a, b) => (placeOf(a) < placeOf(b) ? 1 : -1));
      after = page.at(-1)?.key;
    }
  }

  /** Gives the new version, or nothing if the head no longer has `ifVersion`. */
  async putHead(head: Head, ifVersion: number): Promise<number | undefined> {
    const options = { ifVersion, ttlMs: this.#ttlMs };
    try {
      return await this.#store.put(this.#at("heads"), head.id, { ...head, v: FORMAT }, options);
    } catch (thrown) {
      if (thrown instanceof AgentError && thrown.code === "conflict") return undefined;
      throw thrown;
    }
  }

  async putBody(id: string, body: Body): Promise<void> {
    await this.#store.put(this.#at("bodies"), id, { ...body, v: FORMAT }, { ttlMs: this.#ttlMs });
  }

  async delete(id: string): Promise<void> {
    await this.#store.delete(this.#at("heads"), id);
    await this.#store.delete(this.#at("bodies"), id);
  }

  #at(kind: "heads" | "bodies"): Namespace {
    const { agent, userId } = this.owner;
    return ["shale.a2a", agent, kind, ...(userId === undefined ? [] : [userId])];
  }
}

/** Sorts as the tasks' last changes do, and is never the same for two. */
export function placeOf({ timestamp, id }: Head): string {
  return `${timestamp}/${id}`;
}

function headOf(entry: StoreEntry<Stored<Head>>): Head {
  const head = read(entry);
  const lostAt = entry.updatedAt.getTime() + LOST_MS;
  if (head.state !== STATE.working || Date.now() < lostAt) return head;
  const lost = new AgentError("unavailable", "The server that ran this task has stopped.");
  return { ...withFailure(head, lost), timestamp: new Date(lostAt).toISOString() };
}

function read<T>({ value }: StoreEntry<Stored<T>>): T {
  if (value.v === FORMAT) return value;
  throw new AgentError("conflict", "This task was stored by a newer release of Shale.");
}
