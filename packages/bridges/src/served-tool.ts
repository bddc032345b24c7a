import { type Agent, defineAgent, message, type Tool } from "@shalejs/core";
import { type OptionRule, toolAsAgent, validate } from "@shalejs/core/toolkit";

export const TOOLS: OptionRule = {
  expected: "a list of tools",
  test: (value) =>
    Array.isArray(value) &&
    value.every((tool) => typeof tool?.name === "string" && typeof tool.execute === "function"),
};

/**
 * A tool as a server runs it. Its arguments are checked, and it throws what the tool threw, so
 * that the text of an unexpected error is hidden as an agent's is.
 */
export function servedTool(tool: Tool): Agent {
  const { name, description, inputSchema, checksInput } = tool;
  const agent = toolAsAgent(tool);
  if (checksInput || !inputSchema) return agent;
  const check = { code: "invalid_input", subject: `The input of tool "${name}"` } as const;
  return defineAgent(
    name,
    async ({ content }, call) =>
      agent.process(message(await validate(inputSchema, content, check)), call),
    { description, inputSchema },
  );
}
