import { type Agent, defineTool } from "@shalejs/core";
import { callable, type FlowHandler, flow, phase } from "@shalejs/flow";
import { type LlmOptions, llm } from "@shalejs/llm";
import { z } from "zod";
import type { Library } from "./library.ts";

export interface Report {
  answer: string;
  findings: { point: string; source: string }[];
}

/** A flow that answers a question from the library, and names its sources. */
export function createAssistant(
  library: Library,
  model: LlmOptions["model"],
  onEvent: FlowHandler,
): Agent<string, Report> {
  // A model that makes up an id is told so, and tries again.
  const SectionId = z.string().refine((id) => library.sections.has(id), "No section has this id.");

  const search = defineTool({
    name: "search",
    description: "Finds the five sections of the library that best match some words.",
    inputSchema: z.object({ query: z.string() }),
    execute: ({ query }) =>
      library
        .search(query)
        .slice(0, 5)
        .map(({ id, text }) => ({ id, start: text.slice(0, 160) })),
  });
  const read = defineTool({
    name: "read",
    description: "Gives the whole text of one section.",
    inputSchema: z.object({ id: SectionId }),
    execute: ({ id }) => library.sections.get(id),
  });

  const research = callable(
    llm({
      name: "researcher",
      model,
      instructions:
        "Search the library, and read the sections that matter. Answer in a few lines, from " +
        "those alone. End each line with its section's id in square brackets.",
      tools: [search, read],
    }),
  );
  const write = callable(
    llm({
      name: "writer",
      model,
      instructions: "Write a short report from these notes. Each source is the id of a section.",
      output: z.object({
        answer: z.string(),
        findings: z.array(z.object({ point: z.string(), source: SectionId })),
      }),
    }),
  );

  async function answer(question: string): Promise<Report> {
    const notes = await phase("Research", async () => {
      const main = await research(question).stream();
      // Both read the turn above, tool results included. Neither sees the other.
      const [defaults, limits] = await Promise.all([
        research("Which defaults and options bear on that?").snapshot(),
        research("Which limits and failures bear on that?").snapshot(),
      ]);
      return { question, main, defaults, limits };
    });
    // The phase's turns stayed in the phase, so the writer gets the notes and not the searches.
    return phase("Write", () => write(JSON.stringify(notes)).silent());
  }

  return flow("assistant", answer, { onEvent, deltas: true });
}
