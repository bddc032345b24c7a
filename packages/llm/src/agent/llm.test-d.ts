import { fallback } from "@shalejs/compose";
import { type Agent, type Call, defineTool } from "@shalejs/core";
import { tool } from "ai";
import { expectTypeOf } from "vitest";
import { z } from "zod";
import { languageModel, llm } from "../index.ts";

const model = fallback([languageModel("ollama:a"), languageModel("ollama:b")]);
const inputSchema = z.object({ city: z.string() });

const plain = llm({ name: "plain", model });
expectTypeOf(plain).toEqualTypeOf<Agent<unknown, string>>();

const typed = llm({
  name: "typed",
  model,
  output: inputSchema,
  tools: [
    plain,
    defineTool({ name: "shale", inputSchema, execute: ({ city }) => city }),
    { sdk: tool({ inputSchema, execute: ({ city }) => city }), bare: inputSchema },
    { own: ({ city }: { city: string }, call: Call) => city + call.userId },
  ],
});
expectTypeOf(typed).toEqualTypeOf<Agent<unknown, { city: string }>>();

// @ts-expect-error: a number is no tool
llm({ name: "wrong", model, tools: [1] });

// A tool may be written in place, with any fields of its own.
const inPlace = { name: "helper", model };
llm({ ...inPlace, tools: [{ name: "note", description: "Notes a city.", inputSchema }] });
llm({
  ...inPlace,
  tools: [{ name: "find", schema: inputSchema, invoke: (args: unknown) => args }],
});
llm({ ...inPlace, tools: { count: { description: "Counts.", total: 0, execute: () => 1 } } });
// @ts-expect-error: this is neither a tool nor a record of tools
llm({ ...inPlace, tools: [{ name: "nothing" }] });
