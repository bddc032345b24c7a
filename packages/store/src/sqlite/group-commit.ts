import { setImmediate as turn } from "node:timers/promises";
import type { Database, Steps } from "../sql/database.ts";
import type { Connection } from "./connection.ts";

interface Write {
  steps(): Steps<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/**
 * Commits the writes of one turn of the event loop together, so they share one wait for the disk.
 * The turn also lets timers and sockets run between the writes of a loop. While the file is locked,
 * more may join, until `attempt` gives up on them all.
 */
export function groupCommit(
  connection: Connection,
  attempt: (work: () => void) => Promise<void>,
): Database["write"] {
  let open: Write[] | undefined;

  async function commit(group: Write[]): Promise<void> {
    await turn();
    try {
      await attempt(() => {
        const outcomes = connection.transaction("IMMEDIATE", eachApart(group));
        open = undefined;
        for (const settle of outcomes) settle();
      });
    } catch (error) {
      open = undefined;
      for (const { reject } of group) reject(error);
    }
  }

  return (_lock, steps) =>
    new Promise((resolve, reject) => {
      if (open === undefined) {
        open = [];
        void commit(open);
      }
      open.push({ steps, resolve, reject });
    });
}

/** A conflict undoes its own write alone. An error of SQLite's never gets here, and undoes all. */
function* eachApart(group: readonly Write[]): Steps<(() => void)[]> {
  const outcomes: (() => void)[] = [];
  for (const { steps, resolve, reject } of group) {
    yield ["SAVEPOINT write"];
    try {
      const result = yield* steps();
      outcomes.push(() => resolve(result));
    } catch (error) {
      yield ["ROLLBACK TO write"];
      outcomes.push(() => reject(error));
    }
    yield ["RELEASE write"];
  }
  return outcomes;
}
