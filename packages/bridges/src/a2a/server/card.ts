import type { Agent } from "@shalejs/core";
import { agentEntry, type Fields } from "@shalejs/wire";
import { VERSION } from "../protocol.ts";

const [TEXT, DATA] = ["text/plain", "application/json"];
const BEARER = {
  securitySchemes: { bearer: { httpAuthSecurityScheme: { scheme: "Bearer" } } },
  securityRequirements: [{ schemes: { bearer: { list: [] } } }],
};

/** An agent's card, with the agent itself as its one skill. */
export function cardOf(
  agent: Agent,
  site: { url: string; version: string; auth: boolean },
): object {
  const { name, inputSchema, outputSchema, ...entry } = agentEntry(agent);
  const description = entry.description || `The agent "${name}".`;
  return {
    name,
    description,
    version: site.version,
    supportedInterfaces: [{ url: site.url, protocolBinding: "JSONRPC", protocolVersion: VERSION }],
    capabilities: { streaming: true, pushNotifications: false },
    ...(site.auth && BEARER),
    defaultInputModes: modesOf(inputSchema),
    defaultOutputModes: modesOf(outputSchema),
    skills: [{ id: name, name, description, tags: [name] }],
  };
}

function modesOf(schema: Fields | undefined): string[] {
  if (typeof schema?.type !== "string") return [TEXT, DATA];
  return schema.type === "string" ? [TEXT] : [DATA];
}
