import { AgentError, toAgentError } from "@shalejs/core";
import type { Database } from "@shalejs/store/sql";
import type { Operation } from "../prefactor/operations.ts";
import type { Part } from "../runs/part.ts";
import type { Changes } from "../runs/runs-table.ts";
import { RUNS_LOCK } from "../storage/open.ts";
import { type Delivery, type Receipt, write } from "./write.ts";

/** Keeps a transaction short: on SQLite, the server does nothing else while one runs. */
const TRANSACTION_ITEMS = 4000;
/** What a waiting request holds besides its body. */
const OVERHEAD_BYTES = 4096;

interface Waiting extends Delivery {
  resolve(receipt: Receipt): void;
  reject(error: unknown): void;
}

/**
 * Takes in what agents send. Requests that come while one transaction runs share the next, and
 * each is answered only once it is committed.
 */
export class Intake {
  readonly #database: Database;
  readonly #maxPendingBytes: number;
  readonly #onChanges: (changes: Changes) => void;
  readonly #waiting: Waiting[] = [];
  #pendingBytes = 0;
  #writing: Promise<void> | undefined;

  constructor(database: Database, maxPendingBytes: number, onChanges: (changes: Changes) => void) {
    this.#database = database;
    this.#maxPendingBytes = maxPendingBytes;
    this.#onChanges = onChanges;
  }

  addParts(parts: readonly Part[], bytes: number): Promise<void> {
    return this.#admit(bytes, async () => {
      for (let done = 0; done < parts.length; done += TRANSACTION_ITEMS) {
        await this.#deliver({ parts: parts.slice(done, done + TRANSACTION_ITEMS), operations: [] });
      }
    });
  }

  apply(operations: readonly Operation[], bytes: number): Promise<Receipt> {
    return this.#admit(bytes, () => this.#deliver({ parts: [], operations }));
  }

  async settled(): Promise<void> {
    await this.#writing;
  }

  async #admit<Result>(bytes: number, work: () => Promise<Result>): Promise<Result> {
    const weight = bytes + OVERHEAD_BYTES;
    if (this.#pendingBytes > 0 && this.#pendingBytes + weight > this.#maxPendingBytes) {
      const problem = `Over ${this.#maxPendingBytes} bytes wait for the database (maxPendingBytes).`;
      throw new AgentError("overloaded", `${problem} Send it again soon.`, { retryAfterMs: 1000 });
    }
    this.#pendingBytes += weight;
    try {
      return await work();
    } finally {
      this.#pendingBytes -= weight;
    }
  }

  #deliver(delivery: Delivery): Promise<Receipt> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ ...delivery, resolve, reject });
      this.#writing ??= this.#writeAll();
    });
  }

  async #writeAll(): Promise<void> {
    while (this.#waiting.length > 0) {
      // On SQLite, a turn of the event loop is the only chance for other requests to join.
      await new Promise(setImmediate);
      let items = 0;
      const full = this.#waiting.findIndex(({ parts, operations }, n) => {
        items += parts.length + operations.length;
        return n > 0 && items > TRANSACTION_ITEMS;
      });
      await this.#commit(this.#waiting.splice(0, full < 0 ? Infinity : full));
    }
    this.#writing = undefined;
  }

  async #commit(group: readonly Waiting[]): Promise<void> {
    try {
      const { receipts, ...changes } = await this.#database.write(RUNS_LOCK, () => write(group));
      for (const [n, { resolve }] of group.entries()) resolve(receipts[n] as Receipt);
      this.#onChanges(changes);
    } catch (error) {
      // A fault that is not the database's may be one request's, and must not fail the others.
      const { code, retryable } = toAgentError(error);
      if (group.length > 1 && !(code === "unavailable" && retryable)) {
        for (const one of group) await this.#commit([one]);
      } else {
        for (const { reject } of group) reject(error);
      }
    }
  }
}
