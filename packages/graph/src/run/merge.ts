import { AgentError } from "@shalejs/core";
import { isEqual } from "@shalejs/state";
import type { Definition } from "../definition.ts";
import type { Branch, Data, Write } from "./branch.ts";

/**
 * The state that has the writes of all these branches, applied in their order. Two branches that
 * gave different values to a field with no reducer are a conflict, unless `lenient`.
 */
export function merge(
  graph: Definition,
  [first, ...rest]: readonly Branch[],
  lenient = false,
): Data {
  const { schema } = graph;
  const applied = new Set<number>();
  const lastWriters = new Map<string, Write>();
  const replacedBy = (write: Write) =>
    write.updates.flatMap(Object.keys).filter((field) => !schema.fields[field]?.reducer);
  let state = first?.state ?? {};
  for (const write of first?.writes ?? []) {
    applied.add(write.id);
    for (const field of replacedBy(write)) lastWriters.set(field, write);
  }

  for (const { writes } of rest) {
    const before = state;
    const known = new Set(writes.map(({ id }) => id));
    const rivals = new Map<string, Write>();
    for (const write of writes.filter(({ id }) => !applied.has(id))) {
      applied.add(write.id);
      for (const update of write.updates) state = schema.update(state, update);
      for (const field of replacedBy(write)) {
        const earlier = lastWriters.get(field);
        if (earlier && !known.has(earlier.id)) rivals.set(field, earlier);
        lastWriters.set(field, write);
      }
    }
    for (const [field, rival] of lenient ? [] : rivals) {
      if (!isEqual(before[field], state[field]))
        throw conflict(graph, field, rival, lastWriters.get(field));
    }
  }
  return state;
}

function conflict(graph: Definition, field: string, one: Write, other: Write = one): AgentError {
  const who =
    one.node === other.node
      ? `Two runs of node "${one.node}"`
      : `Nodes "${one.node}" and "${other.node}"`;
  const problem = `${who} of graph "${graph.name}" gave "${field}" different values in parallel.`;
  return new AgentError(
    "conflict",
    `${problem} Give the field a reducer, or let one node write it.`,
    {
      details: { field, nodes: [one.node, other.node] },
    },
  );
}
