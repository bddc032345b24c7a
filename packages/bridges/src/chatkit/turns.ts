import {
  AgentError,
  type Message,
  type Namespace,
  type PageOptions,
  type Store,
  stringifyValue,
  toAgentError,
} from "@shalejs/core";
import { type Item, type Page, pageOf, turnOfItem, type UserItem } from "./items.ts";
import type { PageRequest } from "./requests.ts";
import { FORMAT, readStored } from "./stored.ts";

/** How many turns one read takes. A turn can be as large as a message. */
const READ_TURNS = 20;

/** A user's message and all that answered it. */
export interface Turn {
  /** Counts from 1. */
  readonly number: number;
  /** What the user sees. */
  readonly items: readonly [UserItem, ...Item[]];
  /** What later turns give the agent, which may be more than that, or less. */
  readonly history: readonly Message[];
}

/** A turn with the version of its entry, which is 0 before it is stored. */
export type Versioned = Turn & { readonly version: number };

/** The turns of one thread. They are entries and not a log, since a retry takes some back. */
export class Turns {
  readonly #store: Store;
  readonly #space: Namespace;

  constructor(store: Store, space: Namespace) {
    this.#store = store;
    this.#space = space;
  }

  async nextNumber(): Promise<number> {
    const [last] = await this.#read({ reverse: true, limit: 1 });
    return (last?.number ?? 0) + 1;
  }

  /** Fails as `conflict` if the turn has changed since it had this version. */
  async save({ version, ...turn }: Versioned): Promise<Versioned> {
    const record = { v: FORMAT, items: turn.items, history: turn.history };
    const key = keyOf(turn.number);
    try {
      const saved = await this.#store.put(this.#space, key, record, { ifVersion: version });
      return { ...turn, version: saved };
    } catch (cause) {
      if (toAgentError(cause).code !== "conflict") throw cause;
      const problem = "The thread was changed elsewhere, so this turn was not stored.";
      throw new AgentError("conflict", problem, { cause });
    }
  }

  /** The turn that holds an item. */
  async find(itemId: string): Promise<Versioned> {
    const number = turnOfItem(itemId);
    const [turn] = number ? await this.#read({ after: keyOf(number - 1), limit: 1 }) : [];
    if (turn?.items.some(({ id }) => id === itemId)) return turn;
    throw new AgentError("not_found", `The thread has no item ${JSON.stringify(itemId)}.`);
  }

  /** The last goes first, so that what is left never has a gap. */
  async dropAfter(number: number): Promise<void> {
    for await (const turn of this.#walk(true)) {
      if (turn.number <= number) return;
      await this.#store.delete(this.#space, keyOf(turn.number));
    }
  }

  async items({ limit, order, after }: PageRequest): Promise<Page<Item>> {
    const reverse = order === "desc";
    const inOrder = ({ items }: Turn) => (reverse ? items.toReversed() : items);
    const first = after === undefined ? undefined : await this.find(after);
    const own = first ? inOrder(first) : [];
    const found = own.slice(own.findIndex(({ id }) => id === after) + 1);
    for await (const turn of this.#walk(reverse, first?.number)) {
      if (found.length > limit) break;
      found.push(...inOrder(turn));
    }
    return pageOf(found, limit);
  }

  /** The history of the latest whole turns before one, as far as both limits allow. */
  async history(before: number, maxTurns: number, maxBytes: number): Promise<Message[]> {
    const latest: (readonly Message[])[] = [];
    let bytes = 0;
    for await (const { history } of this.#walk(true, before)) {
      bytes += Buffer.byteLength(stringifyValue(history));
      if (bytes > maxBytes || latest.push(history) === maxTurns) break;
    }
    return latest.reverse().flat();
  }

  async *#walk(reverse: boolean, past?: number): AsyncGenerator<Versioned> {
    const after = past === undefined ? undefined : keyOf(past);
    const turns = await this.#read({ reverse, after, limit: READ_TURNS });
    yield* turns;
    if (turns.length === READ_TURNS) yield* this.#walk(reverse, turns.at(-1)?.number);
  }

  async #read(page: PageOptions<string>): Promise<Versioned[]> {
    const entries = await this.#store.list<Turn & { v: number }>(this.#space, page);
    return entries.map((entry) => {
      const { items, history } = readStored(entry);
      return { number: Number(entry.key), version: entry.version, items, history };
    });
  }
}

function keyOf(number: number): string {
  return String(number).padStart(9, "0");
}
