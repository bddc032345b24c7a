import { AgentError } from "@shalejs/core";
import type { Data } from "../run/branch.ts";
import { reachable } from "./walk.ts";

/** Where a branch stops. A node with no way out stops too. */
export const END = "$end";

/** One way out of a node. */
export type Exit =
  | { readonly kind: "edge"; readonly targets: readonly string[] }
  | { readonly kind: "route"; readonly targets: readonly string[]; choose(state: never): unknown }
  | { readonly kind: "fanOut"; readonly targets: readonly [string]; list(state: never): unknown };

/** Where a node's failure goes: to another node, or on its usual way with this update. */
export type Recovery = { readonly node: string } | { readonly update: Data };

/** How a graph's nodes are connected. */
export interface Shape {
  readonly name: string;
  readonly nodes: readonly string[];
  readonly entries: readonly string[];
  readonly exits: ReadonlyMap<string, readonly Exit[]>;
  readonly recoveries: ReadonlyMap<string, Recovery>;
}

/** A node that a branch goes on to. */
export interface Next {
  readonly node: string;
  /** Its share of a fan-out. */
  readonly item?: { readonly index: number; readonly value?: unknown };
  /** Set until the cycle that it goes back into starts its next round. */
  again?: true;
}

/** Where to go after a node, in the order that its exits were declared. */
export function nextOf(shape: Shape, from: string, state: object): Next[] {
  const next: Next[] = [];
  const add = (node: string) => {
    if (node !== END && !next.some((known) => !known.item && known.node === node))
      next.push({ node });
  };
  for (const exit of shape.exits.get(from) ?? []) {
    if (exit.kind === "edge") exit.targets.forEach(add);
    else if (exit.kind === "route")
      chosen(shape, from, exit.choose(state as never), exit).forEach(add);
    else {
      const [node] = exit.targets;
      const items = exit.list(state as never);
      if (!Array.isArray(items))
        throw wrongExit(shape, `The fan-out after "${from}" gave no array`);
      for (const [index, value] of items.entries()) next.push({ node, item: { index, value } });
      // What gathers the items still runs when there are none.
      if (items.length === 0) afterNoItems(shape, node).forEach(add);
    }
  }
  return next;
}

/** The nodes that are sure to follow this one. */
export function edgesOf(shape: Shape, from: string): string[] {
  return targetsOf(shape, from, "edge");
}

/** The nodes that a fan-out's node hands its items to. */
export function fanOutsOf(shape: Shape, from: string): string[] {
  return targetsOf(shape, from, "fanOut");
}

/** Where a fan-out to this node goes when it has no items: to what would have gathered them. */
export function afterNoItems(shape: Shape, node: string): string[] {
  const skipped = reachable([node], (from) => fanOutsOf(shape, from));
  return [...skipped].flatMap((from) => edgesOf(shape, from));
}

/** Every node that can follow this one. */
export function successorsOf(shape: Shape, from: string): string[] {
  const recovery = shape.recoveries.get(from);
  const targets = (shape.exits.get(from) ?? []).flatMap((exit) => exit.targets);
  if (recovery && "node" in recovery) targets.push(recovery.node);
  return targets.filter((node) => node !== END);
}

function targetsOf(shape: Shape, from: string, kind: Exit["kind"]): string[] {
  const exits = (shape.exits.get(from) ?? []).filter((exit) => exit.kind === kind);
  return exits.flatMap(({ targets }) => targets).filter((node) => node !== END);
}

function chosen(shape: Shape, from: string, choice: unknown, { targets }: Exit): string[] {
  const nodes: unknown[] = [choice].flat();
  if (nodes.every((node) => node === END || targets.includes(node as string)))
    return nodes as string[];
  const shown = choice instanceof Promise ? "a promise" : JSON.stringify(choice)?.slice(0, 100);
  const allowed = [...new Set([...targets, END])].join(", ");
  throw wrongExit(shape, `The route after "${from}" chose ${shown}, and not one of: ${allowed}`);
}

function wrongExit({ name }: Shape, problem: string): AgentError {
  return new AgentError("invalid_output", `Graph "${name}": ${problem}.`, { retryable: false });
}
