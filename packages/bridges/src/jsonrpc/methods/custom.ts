import { message, type Tool } from "@shalejs/core";
import { servedTool } from "../../served-tool.ts";
import type { Method } from "../method.ts";

/** A tool as a method. It gets the params as they came, by name or by position. */
export function customMethod(tool: Tool): Method {
  const agent = servedTool(tool);
  return {
    scopes: ["agent:execute"],
    async run(params, { context, listeners: { onProgress } }) {
      const output = await context.run(tool.name, (call) => agent.process(message(params), call), {
        onProgress,
      });
      return output.content;
    },
  };
}
