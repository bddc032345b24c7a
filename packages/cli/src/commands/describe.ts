import { type Agent, type AgentDescription, describeAgent } from "@shalejs/core";
import { type Command, Option } from "commander";
import { asMermaid } from "../describe/mermaid.ts";
import { asText } from "../describe/text.ts";
import { print } from "../output.ts";

const FORMATS = {
  text: asText,
  mermaid: asMermaid,
  json: (agents: readonly AgentDescription[]) => JSON.stringify(agents, undefined, 2),
};

export function define(command: Command): void {
  const format = new Option("--format <format>", "how to show them");
  command
    .argument("<file>", "a module that exports agents, or a gateway's YAML or JSON file")
    .addOption(format.choices(Object.keys(FORMATS)).default("text"))
    .action(describe);
}

async function describe(file: string, flags: { format: keyof typeof FORMATS }): Promise<void> {
  const agents = await agentsIn(file);
  await print(`${FORMATS[flags.format](agents.map(describeAgent))}\n`);
}

async function agentsIn(file: string): Promise<Agent[]> {
  if (!/\.(ya?ml|json)$/i.test(file)) return (await import("../agent-module.ts")).loadAgents(file);
  const { loadFile } = await import("../gateway/load.ts");
  const { agentsOf, buildRoutes } = await import("../gateway/routes.ts");
  return agentsOf(buildRoutes(loadFile(file)));
}
