import type { Tool as Listing } from "@modelcontextprotocol/server";
import { type Agent, AgentError, type Message, message, type Tool } from "@shalejs/core";
import { metered } from "@shalejs/core/toolkit";
import { agentEntry, type BridgeCallOptions, type BridgeContext, type Fields } from "@shalejs/wire";
import { servedTool } from "../../served-tool.ts";
import { checkDistinct } from "../names.ts";

const TEXT = { type: "string", description: "The message for the agent." };

/** An agent or a tool that a caller may call. */
export type Callable = (args: Fields, options: BridgeCallOptions) => Promise<Message>;

interface Face {
  readonly listing: Listing;
  /** Whether the content is the argument `input`, because MCP's arguments are always an object. */
  readonly boxed: boolean;
}

/** The server's agents and the bridge's tools, as the tools of MCP. */
export class Catalog {
  readonly #tools = new Map<string, { agent: Agent; scopes: readonly string[] }>();
  readonly #faces = new WeakMap<Agent, Face>();

  constructor(tools: readonly Tool[], scopes: Readonly<Record<string, readonly string[]>>) {
    const scopesByName = new Map(Object.entries(scopes));
    checkNames(tools);
    for (const tool of tools) {
      const needed = scopesByName.get(tool.name) ?? ["agent:execute"];
      this.#tools.set(toolName(tool), { agent: servedTool(tool), scopes: needed });
    }
    for (const name of scopesByName.keys()) {
      if (tools.some((tool) => tool.name === name)) continue;
      const advice = "An agent's scopes are an option of the server.";
      throw new TypeError(`mcp: scopes names "${name}", which is not one of its tools. ${advice}`);
    }
  }

  check(agents: readonly Agent[]): void {
    checkNames([...agents, ...[...this.#tools.values()].map(({ agent }) => agent)]);
  }

  list(context: BridgeContext): Listing[] {
    const held = context.principal?.scopes;
    const tools = [...this.#tools.values()]
      .filter(({ scopes }) => !held || scopes.every((scope) => held.includes(scope)))
      .map(({ agent }) => agent);
    return [...context.agents(), ...tools].map((agent) => this.#faceOf(agent).listing);
  }

  /** Throws `not_found` or `forbidden`. */
  find(context: BridgeContext, name: string): Callable {
    const tool = this.#tools.get(name);
    if (tool) {
      context.require(tool.scopes, `Calling tool "${name}"`);
      return async (args, options) => {
        const input = this.#inputOf(tool.agent, args);
        return context.run(
          tool.agent.name,
          (call) => metered(call, (own) => tool.agent.process(input, own)),
          options,
        );
      };
    }
    try {
      const agent = context.agents().find((each) => toolName(each) === name) ?? context.agent(name);
      return async (args, options) => context.call(agent.name, this.#inputOf(agent, args), options);
    } catch (thrown) {
      if ((thrown as AgentError).code !== "not_found") throw thrown;
      const names = this.list(context).map((listing) => listing.name);
      const problem = `There is no tool ${JSON.stringify(name)}. The tools are: ${names.join(", ") || "none"}.`;
      throw new AgentError("not_found", problem);
    }
  }

  #inputOf(agent: Agent, args: Fields): Message {
    if (!this.#faceOf(agent).boxed) return message(args);
    if (args.input !== undefined) return message(args.input);
    throw new AgentError(
      "invalid_input",
      `The tool "${toolName(agent)}" needs the argument "input".`,
    );
  }

  #faceOf(agent: Agent): Face {
    const face = this.#faces.get(agent) ?? faceOf(agent, this.#tools.has(toolName(agent)));
    this.#faces.set(agent, face);
    return face;
  }
}

/** The name within the characters and the length that MCP allows. */
function toolName({ name }: Agent | Tool): string {
  return name.replace(/[^\w.-]/gu, "_").slice(0, 128);
}

function checkNames(all: readonly (Agent | Tool)[]): void {
  checkDistinct("mcp", all, toolName, "Rename one.");
}

function faceOf(agent: Agent, isTool: boolean): Face {
  const entry = agentEntry(agent);
  const {
    name,
    description = `Calls the ${isTool ? "tool" : "agent"} ${name}.`,
    outputSchema,
  } = entry;
  const { inputSchema = isTool ? { type: "object", properties: {} } : TEXT } = entry;
  const boxed = inputSchema.type !== "object";
  const listing = {
    name: toolName(agent),
    description,
    inputSchema: boxed ? box(inputSchema) : inputSchema,
    outputSchema: outputSchema?.type === "object" ? outputSchema : undefined,
  };
  return { listing: JSON.parse(JSON.stringify(listing)), boxed };
}

function box({ $schema, ...schema }: Fields): Fields {
  // References count from the root, which has moved.
  const moved = (key: string, value: unknown) =>
    key === "$ref" && typeof value === "string"
      ? value.replace(/^#(?=\/|$)/, "#/properties/input")
      : value;
  const input = JSON.parse(JSON.stringify(schema), moved);
  return { $schema, type: "object", properties: { input }, required: ["input"] };
}
