import type { AgentDescription } from "@shalejs/core";
import { oneLine } from "../terminal.ts";

/** What every format says of one node, as single lines. A part with nothing to say is empty. */
export interface Facts {
  readonly title: string;
  readonly options: string;
  readonly state: string;
}

/** A layer has the name of what it wraps, so a name is shown only where it is news. */
export function factsOf(node: AgentDescription, parent: AgentDescription | undefined): Facts {
  const { kind, name, options, state } = node;
  const named = name !== parent?.name || node.children.length === 0;
  return {
    title: oneLine(named ? `${kind} ${name}` : kind),
    options: fields(options),
    state: fields(state),
  };
}

function fields(values: Readonly<Record<string, unknown>> = {}): string {
  const pairs = Object.entries(values).map(([name, value]) => {
    const bare = typeof value === "string" && /^\S+$/.test(value);
    return `${name}=${bare ? value : JSON.stringify(value)}`;
  });
  return oneLine(pairs.join(" "));
}
