import type { Data } from "../run/branch.ts";
import { asUpdates } from "./function-node.ts";
import type { NodeSetup } from "./node.ts";
import type { Visitor } from "./visitor.ts";

/** The content to send to a node's agent. */
export function inputFor({ input, boundary }: NodeSetup, { run, branch }: Visitor): unknown {
  const { item } = branch;
  const state = boundary?.view(branch.state) ?? branch.state;
  if (typeof input === "function") return input(state, item?.value);
  if (input !== undefined) return state[input];
  if (item) return item.value;
  return boundary ? { ...state } : run.graph.schema.toData(state);
}

/** The updates that its reply makes. */
export function updatesFrom(setup: NodeSetup, { branch }: Visitor, content: unknown): Data[] {
  const { output, boundary } = setup;
  if (typeof output !== "function") return output === undefined ? [] : [{ [output]: content }];
  const state = boundary?.view(branch.state) ?? branch.state;
  return asUpdates(setup, output(content, state, branch.item?.value));
}
