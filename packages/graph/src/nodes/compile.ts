import { isAgent } from "@shalejs/core";
import { checkOptions, type OptionRule, rules } from "@shalejs/core/toolkit";
import type { DataSchema } from "../definition.ts";
import { definitionOf } from "../definition.ts";
import { END, type Shape } from "../shape/exits.ts";
import { agentNode } from "./agent-node.ts";
import { entryPointNode } from "./entry-point.ts";
import { functionNode } from "./function-node.ts";
import type { AgentNodeOptions, Node, NodeFunction, NodeSetup } from "./node.ts";
import { subgraphNode } from "./subgraph-node.ts";

/** A node as it was given to the builder. */
export interface Declared {
  readonly target: unknown;
  readonly options: AgentNodeOptions<DataSchema>;
}

export const LAYERS: OptionRule = {
  expected: "a list of middleware",
  test: (value) => Array.isArray(value) && value.every(rules.function.test),
};

/** The name of one of the state's fields, or a function. */
export function fieldRule(schema: DataSchema): OptionRule {
  return rules.either(rules.oneOf(...Object.keys(schema.fields)), rules.function);
}

export function compileNode(
  name: string,
  { target, options }: Declared,
  shape: Shape,
  schema: DataSchema,
  base: string | URL | undefined,
): Node {
  const fullName = `${shape.name}.${name}`;
  checkOptions(`Node "${fullName}"`, options, {
    use: LAYERS,
    permissions: rules.object,
    stream: rules.boolean,
    input: fieldRule(schema),
    output: fieldRule(schema),
  });
  const boundary = schema.boundary(name, options.permissions);
  const last =
    shape.exits.get(name)?.every(({ targets }) => targets.every((to) => to === END)) ?? true;
  const setup: NodeSetup = { ...options, name, fullName, boundary, last };

  const compile = (given: unknown): Node => {
    const subgraph = definitionOf(given);
    if (subgraph) return subgraphNode(setup, subgraph, schema);
    if (isAgent(given)) return agentNode(setup, given);
    if (typeof given !== "function") {
      throw new TypeError(`Node "${fullName}" must be a function, an agent or "module:export".`);
    }
    if (options.input !== undefined || options.output !== undefined) {
      throw new TypeError(
        `Node "${fullName}" is a function, which takes no input or output option.`,
      );
    }
    return functionNode(setup, given as NodeFunction<DataSchema>);
  };
  return typeof target === "string"
    ? entryPointNode(setup, target, base, compile)
    : compile(target);
}
