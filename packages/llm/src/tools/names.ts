import { isSchema } from "../schema.ts";
import { isToolLike } from "./recognise.ts";

/** Each tool with its name: its key in a record, else the best name that it has of its own. */
export function named(tools: object): [string, unknown][] {
  return [tools].flat().flatMap((item: unknown, index): [string, unknown][] => {
    if (Object(item) !== item) throw new TypeError(`llm: the list of tools holds ${item}.`);
    if (!isToolLike(item)) return Object.entries(item as object);
    const own = namesOf(item as object).find((name) => typeof name === "string" && name !== "");
    return [[own ? portable(own as string) : `tool_${index + 1}`, item]];
  });
}

function namesOf(tool: object): unknown[] {
  const { name, title, meta, constructor: maker } = tool as Record<string, unknown>;
  // Zod keeps a schema's title in its registry.
  if (isSchema(tool)) return [typeof meta === "function" ? meta.call(tool)?.title : title];
  if (typeof tool === "function") return [tool.name.replace(/^(bound )+/, "")];
  return [name, title, maker !== Object && Object(maker).name];
}

/** An agent's name may be any text, such as a URL. */
function portable(name: string): string {
  return name.replace(/[^\w-]+/g, "_").slice(0, 64);
}
