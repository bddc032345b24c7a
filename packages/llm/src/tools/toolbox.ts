import { createHash } from "node:crypto";
import type { LanguageModelV3FunctionTool } from "@ai-sdk/provider";
import {
  type Call,
  type Json,
  type Middleware,
  type StandardSchema,
  type Tool,
  toAgentError,
  wrap,
} from "@shalejs/core";
import type { ModelRequest } from "../model/exchange.ts";
import { plainJson } from "../plain-json.ts";
import { type ShownSchema, showSchema, unbox } from "../schema.ts";
import { inSpan, markFailed } from "../spans.ts";
import { named } from "./names.ts";
import { type Recognised, recognise, toolCallKey } from "./recognise.ts";

/** A tool of any kind that `llm` recognises. */
export type ToolLike =
  | ((args: never, call: Call) => unknown)
  | StandardSchema
  | ToolObject
  // Or the compiler would refuse the other fields of a tool that is written in place.
  | (ToolObject & Readonly<Record<string, unknown>>);

type ToolObject =
  | { execute(...args: never): unknown }
  | { invoke(...args: never): unknown }
  | { process(...args: never): unknown }
  | { readonly inputSchema: unknown };

type NamedTools = Readonly<Record<string, ToolLike>>;

/** Tools by name, or a list of tools. The list may hold such records too. */
export type Tools = NamedTools | readonly (ToolLike | NamedTools)[];

/** A model's request for a tool. */
export interface ToolCall {
  readonly id: string;
  readonly name: string;
  readonly input: Json;
  /** Why the arguments could not be read, if they could not. */
  readonly unreadable?: string;
}

/** What the model is told of one tool call. */
export type ToolOutcome = { readonly id: string; readonly name: string } & (
  | { readonly output: Json }
  | { readonly error: string }
);

interface Entry extends Omit<Recognised, "schema"> {
  readonly shown: Promise<ShownSchema>;
}

/** What every provider takes as a tool's name. */
const NAME = /^[\w-]{1,64}$/;

/** One agent's tools. */
export class Toolbox {
  readonly #entries = new Map<string, Entry>();
  #definitions: Promise<LanguageModelV3FunctionTool[]> | undefined;

  constructor(tools: Tools, layers: readonly Middleware[]) {
    for (const [name, given] of named(tools)) {
      if (!NAME.test(name)) {
        const rule = 'A name has 1 to 64 letters, digits, "_" and "-".';
        throw new TypeError(`llm: a tool is named ${JSON.stringify(name)}. ${rule}`);
      }
      if (this.#entries.has(name)) {
        const advice = "Give them other names in a record: tools: { search: … }.";
        throw new TypeError(`llm: two tools are named "${name}". ${advice}`);
      }
      if (Object(given) !== given) throw new TypeError(`llm: tool "${name}" is ${given}.`);
      const { tool, schema, extras } = recognise(name, given as object);
      const shown = showSchema(schema, "input", `Tool "${name}"`);
      this.#entries.set(name, {
        tool: layers.length ? wrap(tool, ...layers) : tool,
        shown,
        extras,
      });
    }
  }

  get names(): string[] {
    return [...this.#entries.keys()];
  }

  /** The tools as a model is shown them. */
  definitions(): Promise<LanguageModelV3FunctionTool[]> {
    this.#definitions ??= Promise.all(
      Array.from(this.#entries, async ([name, { tool, shown, extras }]) => ({
        type: "function" as const,
        name,
        description: tool.description,
        inputSchema: (await shown).json,
        ...extras,
      })),
    );
    return this.#definitions;
  }

  /**
   * Makes the function that runs tool calls on behalf of `call`. It rejects only if that call is
   * cancelled: any other failure is an outcome for the model to read.
   */
  runner(call: Call): (toolCall: ToolCall, prompt: ModelRequest["prompt"]) => Promise<ToolOutcome> {
    const seen = new Map<string, number>();
    return async ({ id, name, input, unreadable }, prompt) => {
      const entry = this.#entries.get(name);
      if (entry === undefined) {
        return {
          id,
          name,
          error: `There is no such tool. The tools are: ${this.names.join(", ")}.`,
        };
      }
      if (unreadable) return { id, name, error: `The arguments are not JSON: ${unreadable}` };

      // By what it does, not by when: a retried agent may take the same step at another turn.
      const action = `${name}-${createHash("sha256").update(JSON.stringify(input)).digest("hex").slice(0, 24)}`;
      const repeats = seen.get(action) ?? 0;
      seen.set(action, repeats + 1);
      const own = call.child({
        label: `${action}-${repeats}`,
        values: [toolCallKey.is({ id, prompt })],
      });
      return execute(entry.tool, { id, name }, unbox(input, await entry.shown), own);
    };
  }

  async close(): Promise<void> {
    const closing = Array.from(this.#entries.values(), async ({ tool }) => tool.close?.());
    await Promise.allSettled(closing);
    await Promise.all(closing);
  }
}

function execute(
  tool: Tool,
  { id, name }: Pick<ToolCall, "id" | "name">,
  args: unknown,
  call: Call,
): Promise<ToolOutcome> {
  const attributes = () => ({
    "gen_ai.tool.name": name,
    "gen_ai.tool.call.id": id,
    "gen_ai.tool.type": "function",
  });
  call.progress({ type: "tool.started", tool: name, message: `Using ${name}` });
  return inSpan("execute_tool", name, attributes, async (span) => {
    // A copy, so that a tool that changes its arguments cannot rewrite what the model said.
    const result = await tool.execute(plainJson(args), call);
    if (!result.success) {
      markFailed(span, result.code ?? "failed");
      return { id, name, error: result.error };
    }
    try {
      return { id, name, output: plainJson(result.data) };
    } catch (thrown) {
      markFailed(span, "invalid_output");
      const problem = `The tool ran, but its result is not JSON: ${toAgentError(thrown).message}`;
      return { id, name, error: problem };
    }
  });
}
