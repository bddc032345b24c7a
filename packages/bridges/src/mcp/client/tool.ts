import type { CallToolResult, Tool as Listing } from "@modelcontextprotocol/client";
import { defineTool, reply, type StandardSchema, type Tool, usageOf } from "@shalejs/core";
import { encodeValue, reportUsage } from "@shalejs/core/toolkit";
import { type Fields, isFields } from "@shalejs/wire";
import { CODE, readRpcError } from "../../rpc-error.ts";
import { META } from "../meta.ts";
import type { Session } from "./session.ts";

/** A name that every model provider takes. */
export function nameOf(listing: Listing, prefix: string): string {
  return `${prefix}${listing.name}`.replace(/[^\w-]/g, "_").slice(0, 64);
}

/** One of a server's tools. */
export function toolOf(session: Session, listing: Listing, name: string): Tool<Fields> {
  return defineTool({
    name,
    description: listing.description || undefined,
    inputSchema: schemaOf(listing.inputSchema),
    async execute(args, call) {
      const result = await session.call(
        listing,
        encodeValue(args, { name: "arguments" }).json as Fields,
        call,
      );
      const usage = usageOf(reply(null, { metadata: { usage: result._meta?.[META.usage] } }));
      if (usage) reportUsage(call, name, usage);
      return dataOf(result);
    },
  });
}

/** For a model to see. The server applies it, so none of its patterns runs in this process. */
function schemaOf(json: object): StandardSchema<Fields> {
  const standard = {
    version: 1 as const,
    vendor: "mcp",
    validate: (value: unknown = {}) =>
      isFields(value) ? { value } : { issues: [{ message: "The arguments must be an object." }] },
    // A copy, since the AI SDK writes to it.
    jsonSchema: { input: () => structuredClone(json) },
  };
  return { "~standard": standard };
}

function dataOf({ content, structuredContent, isError, _meta }: CallToolResult): unknown {
  const texts = content.flatMap((block) => (block.type === "text" ? [block.text] : []));
  if (isError) {
    const error = { code: CODE.execution, message: texts.join("\n"), data: _meta?.[META.error] };
    throw readRpcError(error, "failed");
  }
  if (structuredContent !== undefined) return structuredContent;
  return texts.length === content.length ? texts.join("\n") : { content };
}
