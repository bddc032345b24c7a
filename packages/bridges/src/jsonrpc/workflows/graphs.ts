import { setImmediate } from "node:timers/promises";
import { AgentError, type Call, type Message, reply } from "@shalejs/core";
import { type GraphData, graphFromData } from "@shalejs/graph";
import { type BridgeContext, isFields } from "@shalejs/wire";
import { deleteCheckpoints, expiring, runName } from "./checkpoints.ts";
import { namespaceOf, type WorkflowSettings } from "./options.ts";

const MAX_DATA_LENGTH = 65_536;
const MAX_NAME_LENGTH = 100;

type Runner = (input: Message, call: Call) => Promise<Message>;

/** The graphs that callers have made from plain data. Each is its maker's alone. */
export class Graphs {
  readonly #settings: WorkflowSettings;

  constructor(settings: WorkflowSettings) {
    this.#settings = settings;
  }

  async create(
    context: BridgeContext,
    owner: string | undefined,
    given: unknown,
  ): Promise<GraphData> {
    const { store, maxGraphs } = this.#settings;
    const data = this.#bounded(given);
    this.#build(context, data);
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

  /**
   * One run of a graph, over the agents that this caller may call now. It answers as `process` does,
   * but the run has this id from the start, so that its checkpoints can be found however it ends.
   */
  runner(context: BridgeContext, data: GraphData, runId: string): Runner {
    const built = this.#build(context, data);
    return async (input, call) => {
      if (input.metadata.resume) return built.process(input, call);
      const { state, status, path, pauses } = await built.run(
        { input: input.content },
        { runId, call },
      );
      return reply(state, { metadata: { runId, status, path, pauses } });
    };
  }

  deleteRun(owner: string | undefined, graph: string, runId: string): Promise<void> {
    return deleteCheckpoints(this.#settings.store, runName(graph), owner, runId);
  }

  #build(context: BridgeContext, data: GraphData) {
    const { store, workflowTtlMs, maxSteps } = this.#settings;
    let steps = 0;
    const before = ({ state }: { state: unknown }) => {
      if (++steps > maxSteps) {
        throw new AgentError("too_large", `The graph took over ${maxSteps} steps (maxSteps).`);
      }
      // A cycle that sends an agent its own replies could double the state at every step.
      context.json(state);
      // With instant agents and a store in memory, nothing else would let other requests in.
      return setImmediate();
    };
    try {
      return graphFromData({ ...data, name: runName(data.name) }, context.agents()).build({
        store: expiring(store, workflowTtlMs),
        maxSteps,
        hooks: { before },
        input: "input",
      });
    } catch (cause) {
      // The builder takes a bad shape for a programmer's mistake. Here it is the caller's.
      if (!(cause instanceof TypeError)) throw cause;
      throw new AgentError("invalid_input", cause.message, { cause });
    }
  }

  #bounded(data: unknown): GraphData {
    const { maxNodes } = this.#settings;
    const { name, nodes, edges } = isFields(data) ? data : ({} as GraphData);
    if (typeof name !== "string" || name === "" || name.length > MAX_NAME_LENGTH) {
      const problem = `A graph is an object with a name of 1 to ${MAX_NAME_LENGTH} characters.`;
      throw new AgentError("invalid_input", problem);
    }
    if (isFields(nodes) && Object.keys(nodes).length > maxNodes) {
      throw new AgentError("too_large", `A graph may have ${maxNodes} nodes (maxNodes).`);
    }
    if (countEdges(edges) > maxNodes ** 2) {
      const problem = `A graph may have ${maxNodes ** 2} edges, which is the square of maxNodes.`;
      throw new AgentError("too_large", problem);
    }
    if (JSON.stringify(data).length > MAX_DATA_LENGTH) {
      throw new AgentError("too_large", `A graph's JSON may have ${MAX_DATA_LENGTH} characters.`);
    }
    return data as GraphData;
  }
}

/** A pair of lists is an edge from each to each, so a short text can hold millions. */
function countEdges(edges: unknown): number {
  const size = (names: unknown) => (Array.isArray(names) ? names.length : 1);
  const pairs = Array.isArray(edges) ? edges.filter(Array.isArray) : [];
  return pairs.reduce((sum, [from, to]) => sum + size(from) * size(to), 0);
}
