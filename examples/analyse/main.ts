// Analyses text files with three agents in three processes, and again after killing one of them.
import { fallback, parallel, sequential } from "@shalejs/compose";
import { type Agent, defineAgent, message, reply, wrap } from "@shalejs/core";
import { circuitBreaker, retry, timeout } from "@shalejs/middleware";
import { metrics, tracing } from "@shalejs/observability";
import { remote } from "@shalejs/remote";
import type { Readability } from "./agents/readability.ts";
import { report } from "./agents/report.ts";
import { readDocuments } from "./documents.ts";
import { printMetrics, printTrace } from "./telemetry/print.ts";
import { recordSpans } from "./telemetry/spans.ts";
import { startWorker, type Worker } from "./workers/start.ts";

const documents = readDocuments(process.argv.slice(2));

// Each worker is a process that serves one agent. The URL picks the transport.
const workers = await Promise.all([
  startWorker("keywords", "http://127.0.0.1:0"),
  startWorker("readability", "ws://127.0.0.1:0"),
  startWorker("summary", "grpc://127.0.0.1:0"),
  startWorker("summary-replica", "grpc://127.0.0.1:0"),
]);
const [keywords, readability, summary, replica] = workers;
const spanSources = [recordSpans("main"), ...workers.map((worker) => worker.takeSpans)];

// A remote agent is an agent, so middleware wraps it. The first layer is the outermost.
function dependable<Out>({ name, url }: Worker): Agent<string, Out> {
  return wrap(
    remote<string, Out>(url, { name }),
    tracing(),
    metrics(),
    timeout({ ms: 60_000 }),
    circuitBreaker({
      failureThreshold: 1,
      onStateChange: ({ to }) => console.log(`The breaker of "${name}" is now ${to}.`),
    }),
    retry({ maxAttempts: 3, initialDelayMs: 20 }),
    tracing(), // Inside retry, this gives each attempt a span.
  );
}

// A composition is an agent too. This one fans out, and then combines the findings.
const analyse = sequential([
  parallel({
    keywords: dependable<string[]>(keywords),
    readability: dependable<Readability>(readability),
    summary: fallback([dependable<string[]>(summary), dependable<string[]>(replica)]),
  }),
  wrap(report, tracing()),
]);

const analyseAll = wrap(
  defineAgent<typeof documents, string>("analyse", async (input, call) => {
    const reports = [];
    for (const { name, text } of input.content) {
      const { content } = await analyse.process(message(text), call.child());
      reports.push(`${name}\n${content}`);
    }
    return reply(reports.join("\n\n"));
  }),
  tracing(),
);

try {
  const first = await analyseAll.process(message(documents));
  console.log(`\n${first.content}`);
  await printTrace(spanSources);

  console.log(`\nKilling the summary worker (pid ${summary.pid}), and running again.`);
  await summary.kill();
  const second = await analyseAll.process(message(documents));
  await printTrace(spanSources);
  await printMetrics();

  if (second.content !== first.content) throw new Error(`The reports differ:\n${second.content}`);
  console.log("\nThe replica answered in its place, and the report is the same.");
} finally {
  await analyse.close?.();
  await Promise.all(workers.map((worker) => worker.kill()));
}
