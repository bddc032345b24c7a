import type { AgentDescription } from "@shalejs/core";
import { oneLine } from "../terminal.ts";
import { factsOf } from "./facts.ts";

/** Draws each agent as a tree, with a line for each layer and member. */
export function asText(agents: readonly AgentDescription[]): string {
  const trees = agents.map((agent) => {
    const heading = oneLine([agent.name, agent.description].filter(Boolean).join(": "));
    return [heading, ...branch(agent, agent, true)].join("\n");
  });
  return trees.join("\n\n");
}

function branch(node: AgentDescription, parent: AgentDescription, last: boolean): string[] {
  const { title, options, state } = factsOf(node, parent);
  const label = node.label === undefined ? "" : `${oneLine(node.label)}: `;
  const line = [label + title, options, state && `[${state}]`].filter(Boolean).join("  ");
  const below = node.children.flatMap((child, index, all) =>
    branch(child, node, index === all.length - 1),
  );
  return [`${last ? "└─" : "├─"} ${line}`, ...below.map((rest) => `${last ? " " : "│"}  ${rest}`)];
}
