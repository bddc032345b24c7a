import type { Agent, StandardSchema } from "@shalejs/core";
import type { Fields } from "../frames/frame.ts";

/** What a server says of one agent or tool, with its schemas as JSON Schema. */
export interface AgentEntry {
  readonly name: string;
  readonly description?: string;
  readonly inputSchema?: Fields;
  readonly outputSchema?: Fields;
}

export function agentEntry(agent: Pick<Agent, keyof AgentEntry>): AgentEntry {
  const { name, description, inputSchema, outputSchema } = agent;
  return {
    name,
    description,
    inputSchema: jsonSchemaOf(inputSchema, "input"),
    outputSchema: jsonSchemaOf(outputSchema, "output"),
  };
}

type Converter = Record<"input" | "output", (options: { target: string }) => Fields>;

/** The schema as JSON Schema, if its library follows Standard JSON Schema and can express it. */
function jsonSchemaOf(
  schema: StandardSchema | undefined,
  side: "input" | "output",
): Fields | undefined {
  const converter = (schema?.["~standard"] as { jsonSchema?: Converter } | undefined)?.jsonSchema;
  try {
    return converter?.[side]({ target: "draft-2020-12" });
  } catch {
    return undefined;
  }
}
