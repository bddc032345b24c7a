import { type Agent, AgentError, type Store } from "@shalejs/core";
import { type GraphData, graphFromData } from "@shalejs/graph";
import { type BridgeContext, isFields } from "@shalejs/wire";
import { namespaceOf, type WorkflowSettings } from "./options.ts";

/** It bounds the edges and routes, which checking a graph takes time for. */
const MAX_DATA_LENGTH = 65_536;
const MAX_NAME_LENGTH = 100;

/** The graphs that callers have made from plain data. Each is its maker's alone. */
export class Graphs {
  readonly #settings: WorkflowSettings;
  readonly #checkpoints: Store;

  constructor(settings: WorkflowSettings) {
    this.#settings = settings;
    this.#checkpoints = expiring(settings.store, settings.workflowTtlMs);
  }

  async create(
    context: BridgeContext,
    owner: string | undefined,
    given: unknown,
  ): Promise<GraphData> {
    const { store, maxGraphs } = this.#settings;
    const data = this.#bounded(given);
    this.build(context, data);
    const taken = `There is a graph or an agent named "${data.name}". Delete it, or use another name.`;
    if (
      context.agents().some(({ name }) => name === data.name) ||
      (await this.get(owner, data.name))
    ) {
      throw new AgentError("conflict", taken);
    }

    await store.put(
      namespaceOf("graphs", owner),
      data.name,
      { version: 1, ...data },
      { ifVersion: 0 },
    );
    // Counted after the write, so that requests at the same moment cannot all find room.
    if ((await this.list(owner)).length <= maxGraphs) return data;
    await this.delete(owner, data.name);
    const problem = `A user may have ${maxGraphs} graphs. Delete one, or raise maxGraphs.`;
    throw new AgentError("too_large", problem);
  }

  async get(owner: string | undefined, name: string): Promise<GraphData | undefined> {
    return (await this.#settings.store.get<GraphData>(namespaceOf("graphs", owner), name))?.value;
  }

  async list(owner: string | undefined): Promise<GraphData[]> {
    const { store, maxGraphs } = this.#settings;
    const limit = Math.min(maxGraphs + 1, 2 ** 31 - 1);
    const entries = await store.list<GraphData>(namespaceOf("graphs", owner), { limit });
    return entries.map(({ value }) => value);
  }

  delete(owner: string | undefined, name: string): Promise<boolean> {
    return this.#settings.store.delete(namespaceOf("graphs", owner), name);
  }

  /** The graph for one call, over the agents that this caller may call now. */
  build(context: BridgeContext, data: GraphData): Agent {
    const { maxSteps } = this.#settings;
    let steps = 0;
    const before = ({ state }: { state: unknown }) => {
      if (++steps > maxSteps) {
        throw new AgentError("too_large", `The graph took over ${maxSteps} steps (maxSteps).`);
      }
      // A cycle that sends an agent its own replies could double the state at every step.
      context.json(state);
    };
    // The prefix keeps its checkpoints apart from those of the server's own graphs.
    const builder = () => graphFromData({ ...data, name: `rpc:${data.name}` }, context.agents());
    try {
      const store = this.#checkpoints;
      return builder().build({ store, maxSteps, hooks: { before }, input: "input" });
    } catch (cause) {
      // The builder takes a bad shape for a programmer's mistake. Here it is the caller's.
      if (!(cause instanceof TypeError)) throw cause;
      throw new AgentError("invalid_input", cause.message, { cause });
    }
  }

  #bounded(data: unknown): GraphData {
    const { maxNodes } = this.#settings;
    const { name, nodes } = isFields(data) ? data : ({} as GraphData);
    if (typeof name !== "string" || name === "" || name.length > MAX_NAME_LENGTH) {
      const problem = `A graph is an object with a name of 1 to ${MAX_NAME_LENGTH} characters.`;
      throw new AgentError("invalid_input", problem);
    }
    if (isFields(nodes) && Object.keys(nodes).length > maxNodes) {
      throw new AgentError("too_large", `A graph may have ${maxNodes} nodes (maxNodes).`);
    }
    if (JSON.stringify(data).length > MAX_DATA_LENGTH) {
      throw new AgentError("too_large", `A graph's JSON may have ${MAX_DATA_LENGTH} characters.`);
    }
    return data as GraphData;
  }
}

/** The store, with a life for all that is written, so that checkpoints go when their workflow does. */
function expiring(store: Store, ttlMs: number): Store {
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
