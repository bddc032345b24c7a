// Researches a question in a folder of documents, with a model behind any OpenAI-compatible URL.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { fallback } from "@shalejs/compose";
import { message, usageOf, wrap } from "@shalejs/core";
import { printable } from "@shalejs/core/toolkit";
import type { FlowEvent } from "@shalejs/flow";
import { budget, languageModel } from "@shalejs/llm";
import { serveModel } from "@shalejs/llm/testing";
import { circuitBreaker, retry, timeout } from "@shalejs/middleware";
import { createAssistant } from "./assistant.ts";
import { openLibrary } from "./library.ts";
import { SCRIPTED_MODELS, script } from "./script.ts";

const USAGE = `Usage: npm run example -- research [QUESTION] [--folder FOLDER] [--url URL --model NAME…]
Each further --model takes over when those before it fail. A key is read from MODEL_API_KEY.`;
const QUESTION = "When does a circuit breaker open?";
const DOCS = fileURLToPath(new URL("../../docs", import.meta.url));

const say = (text: string) => console.log(printable(text));

/** A model is an agent, so layers wrap it, and `fallback` repeats one request and never a tool. */
function dependableModel(name: string, baseUrl: string) {
  const apiKey = process.env.MODEL_API_KEY;
  return wrap(
    languageModel(`openai-compatible:${name}`, { baseUrl, apiKey }),
    circuitBreaker({
      failureThreshold: 1,
      onStateChange: ({ to }) => say(`The breaker of the model "${name}" is now ${to}.`),
    }),
    retry({ maxAttempts: 2 }),
    timeout({ ms: 300_000 }),
  );
}

const streamed = new Set<string>();

function show(event: FlowEvent): void {
  if (event.type === "phase.started") say(`\n== ${event.label}`);
  if (event.type === "agent.delta") {
    streamed.add(event.step);
    process.stdout.write(printable(String(event.content)));
  }
  if (event.type === "agent.result") {
    const turn = (event.reply.metadata.turn ?? []) as { role: string }[];
    const tools = turn.filter(({ role }) => role === "tool").length;
    say(
      `${streamed.has(event.step) ? "" : event.content}\n(${event.agent}, ${tools} tool calls)\n`,
    );
  }
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      folder: { type: "string", default: DOCS },
      url: { type: "string" },
      model: { type: "string", multiple: true },
      help: { type: "boolean" },
    },
  });
  if (values.help) return say(USAGE);
  if (!values.url !== !values.model) throw new Error(`--url and --model go together.\n${USAGE}`);
  const question = positionals.join(" ").trim() || QUESTION;
  const library = openLibrary(values.folder);

  await using server = values.url ? undefined : await serveModel(script);
  if (server) {
    say("No --url was given, so a scripted server stands in for the model, and only quotes.");
    say("The tools, the flow and the HTTP requests are real.");
  }
  const url = values.url || (server?.url as string);
  const models = (values.model ?? SCRIPTED_MODELS).map((name) => dependableModel(name, url));
  const assistant = wrap(
    createAssistant(library, fallback(models), show),
    budget({ maxTokens: 300_000 }),
  );

  say(`\nAsking ${library.sections.size} sections: ${question}`);
  const output = await assistant.process(message(question), {
    modelSettings: { maxOutputTokens: 4000 },
  });
  say(`${output.content.answer}\n`);
  for (const { point, source } of output.content.findings) say(`- ${point}\n  Source: ${source}`);
  const { requests = 0, inputTokens = 0, outputTokens = 0 } = usageOf(output) ?? {};
  say(`\n${requests} model requests took ${inputTokens} tokens in and ${outputTokens} out.`);
}

await main().catch((error: Error) => {
  console.error(printable(error.message));
  process.exitCode = 1;
});
