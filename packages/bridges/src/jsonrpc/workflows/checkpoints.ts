import { type Store, toAgentError } from "@shalejs/core";
import { graphFromData } from "@shalejs/graph";

/** The name that a caller's graph runs under. It keeps its checkpoints apart from a served graph's. */
export function runName(graph: string): string {
  return `rpc:${graph}`;
}

/** The store, with a life for all that is written, so that checkpoints go when their workflow does. */
export function expiring(store: Store, ttlMs: number): Store {
  return {
    put: (space, key, value, options) => store.put(space, key, value, { ttlMs, ...options }),
    append: (space, key, values, options) =>
      store.append(space, key, values, { ...options, ttlMs: options?.ttlMs ?? ttlMs }),
    get: store.get.bind(store),
    delete: store.delete.bind(store),
    list: store.list.bind(store),
    search: store.search.bind(store),
    read: store.read.bind(store),
    trim: store.trim.bind(store),
    deleteLog: store.deleteLog.bind(store),
    listLogs: store.listLogs.bind(store),
    close: () => store.close(),
    [Symbol.asyncDispose]: () => store.close(),
  };
}

export async function deleteCheckpoints(
  store: Store,
  name: string,
  userId: string | undefined,
  runId: string,
): Promise<void> {
  // Runs are kept under a graph's name alone. The real graph's agents may be gone by now.
  const { runs } = graphFromData({ name, entry: "none", nodes: {} }, [])
    .node("none", () => {})
    .build({ store });
  for (let tries = 1; ; tries++) {
    try {
      await runs.delete(runId, { userId, force: true });
      return;
    } catch (thrown) {
      // The run wrote between the read and the delete, as one does to say that it was cancelled.
      if (toAgentError(thrown).code !== "conflict" || tries === 3) throw thrown;
    }
  }
}
