import { randomBytes } from "node:crypto";
import { AgentError, type Namespace, type Store, type StoreEntry } from "@shalejs/core";
import { type Item, type Page, pageOf } from "./items.ts";
import type { PageRequest } from "./requests.ts";
import { FORMAT, namespaceOf, type Owner, readStored } from "./stored.ts";
import { Turns } from "./turns.ts";

export interface Thread {
  readonly id: string;
  readonly created_at: string;
  readonly title: string;
  readonly status: { readonly type: "active" };
  readonly metadata: Record<string, never>;
  readonly items: Page<Item>;
}

interface ThreadRecord {
  readonly v: number;
  readonly createdAt: string;
  readonly title: string;
}

/** One user's threads with one agent. */
export class Threads {
  readonly #store: Store;
  readonly #owner: Owner;
  readonly #space: Namespace;

  constructor(store: Store, owner: Owner) {
    this.#store = store;
    this.#owner = owner;
    this.#space = namespaceOf(owner, "threads");
  }

  async create(title: string): Promise<Thread> {
    const id = newThreadId();
    const record = { v: FORMAT, createdAt: new Date().toISOString(), title };
    await this.#store.put(this.#space, id, record, { ifVersion: 0 });
    return threadOf(id, record);
  }

  async get(id: string): Promise<Thread> {
    return threadOf(id, readStored(await this.#entry(id)));
  }

  async list({ limit, order, after }: PageRequest): Promise<Page<Thread>> {
    const page = { after, reverse: order === "desc", limit: limit + 1 };
    const entries = await this.#store.list<ThreadRecord>(this.#space, page);
    const threads = entries.map((entry) => threadOf(entry.key, readStored(entry)));
    return pageOf(threads, limit);
  }

  async rename(id: string, title: string): Promise<Thread> {
    const entry = await this.#entry(id);
    const record = { ...readStored(entry), title };
    await this.#store.put(this.#space, id, record, { ifVersion: entry.version });
    return threadOf(id, record);
  }

  /** The turns go first: a delete that is cut short leaves a thread that can be deleted again. */
  async delete({ id }: Thread): Promise<void> {
    await this.turns({ id }).dropAfter(0);
    await this.#store.delete(this.#space, id);
  }

  turns({ id }: Pick<Thread, "id">): Turns {
    return new Turns(this.#store, namespaceOf(this.#owner, "turns", id));
  }

  async #entry(id: string): Promise<StoreEntry<ThreadRecord>> {
    const entry = await this.#store.get<ThreadRecord>(this.#space, id);
    if (entry) return entry;
    throw new AgentError("not_found", `There is no thread ${JSON.stringify(id)}.`);
  }
}

function threadOf(id: string, { createdAt, title }: ThreadRecord): Thread {
  const items = { data: [], has_more: false };
  return { id, created_at: createdAt, title, status: { type: "active" }, metadata: {}, items };
}

let lastStamp = 0;

/** Ids sort by age, which is the order of a list, even among those of one millisecond. */
function newThreadId(): string {
  lastStamp = Math.max(lastStamp + 1, Date.now());
  return `thr_${lastStamp.toString(16).padStart(12, "0")}${randomBytes(8).toString("hex")}`;
}
