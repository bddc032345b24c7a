import type { AgentDescription } from "@shalejs/core";
import { oneLine } from "../terminal.ts";
import { factsOf } from "./facts.ts";

/** Draws the agents as one Mermaid flowchart. */
export function asMermaid(agents: readonly AgentDescription[]): string {
  const lines: string[] = [];
  let count = 0;
  const draw = (node: AgentDescription, parent?: AgentDescription): string => {
    const id = `n${count++}`;
    const { title, options } = factsOf(node, parent);
    lines.push(`${id}["${[title, options].filter(Boolean).map(literal).join("<br>")}"]`);
    for (const child of node.children) {
      const label = oneLine(child.label ?? "");
      const arrow = label === "" ? "-->" : `-->|"${literal(label)}"|`;
      lines.push(`${id} ${arrow} ${draw(child, node)}`);
    }
    return id;
  };
  for (const agent of agents) draw(agent);
  return ["flowchart TD", ...lines].join("\n  ");
}

/**
 * Even in quotes, Mermaid reads HTML, Markdown, directives, icons and maths. So everything but
 * letters, digits and a few inert marks goes as an entity code.
 */
function literal(text: string): string {
  return text.replace(/[^\p{L}\p{N} ,.=/-]/gu, (mark) => `#${mark.codePointAt(0)};`);
}
