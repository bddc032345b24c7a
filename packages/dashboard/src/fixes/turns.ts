import { AgentError } from "@shalejs/core";

const MAX_WAITING = 1000;

interface Turn<Item> {
  readonly items: Item[];
  readonly done: Promise<void>;
}

/**
 * Runs work for one key at a time. Whatever arrives meanwhile shares the next turn, so a hundred
 * runtimes that report together cost two writes, and do not fight over one entry.
 */
export class Turns<Item> {
  readonly #work: (key: string, items: readonly Item[]) => Promise<void>;
  readonly #waiting = new Map<string, Turn<Item>>();
  readonly #last = new Map<string, Promise<void>>();

  constructor(work: (key: string, items: readonly Item[]) => Promise<void>) {
    this.#work = work;
  }

  /** Settles as the turn that takes the item does. */
  async add(key: string, item: Item): Promise<void> {
    const turn = this.#waiting.get(key) ?? this.#schedule(key);
    if (turn.items.length >= MAX_WAITING) {
      throw new AgentError("overloaded", `${MAX_WAITING} reports are waiting for the database.`);
    }
    turn.items.push(item);
    return turn.done;
  }

  async drain(): Promise<void> {
    await Promise.all(this.#last.values());
  }

  #schedule(key: string): Turn<Item> {
    const items: Item[] = [];
    const done = Promise.resolve(this.#last.get(key)).then(() => {
      this.#waiting.delete(key);
      return this.#work(key, items);
    });
    const forget = () => void (this.#last.get(key) === last && this.#last.delete(key));
    const last = done.then(forget, forget);
    this.#last.set(key, last);
    this.#waiting.set(key, { items, done });
    return { items, done };
  }
}
