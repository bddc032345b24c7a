import type { Run } from "../api/types.ts";
import { storable } from "../storage/text.ts";
import type { Node } from "./tree.ts";

const MAX_WORDS_CHARS = 4000;

/** The text that a search looks in: ids and content, and then names as far as there is room. */
export function wordsOf(run: Run, nodes: readonly Node[]): string {
  const texts = new Set([run.id, run.sessionId, run.userId, run.input, run.output]);
  for (const { head } of nodes) {
    texts.add(head.name).add(head.callOf).add(head.service).add(head.model);
    texts.add(head.errorCode).add(head.summary);
  }
  texts.delete(undefined);
  return storable([...texts].join("\n"), MAX_WORDS_CHARS).toLowerCase();
}

/** Is in the tags of exactly those runs that have this agent or service. */
export function tagOf(kind: "agent" | "service", name: string): string {
  return `\n${kind}${JSON.stringify(name)}`;
}

export function tagsOf(nodes: readonly Node[]): string {
  const agents = new Set<string>();
  const services = new Set<string>();
  for (const { head } of nodes) {
    if (head.callOf !== undefined) agents.add(head.callOf);
    if (head.service !== undefined) services.add(head.service);
  }
  let tags = "";
  for (const agent of agents) tags += tagOf("agent", agent);
  for (const service of services) tags += tagOf("service", service);
  return tags;
}
