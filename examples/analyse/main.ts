// Analyses text files with three agents in three processes, and again after killing one of them.
import { fallback, parallel, sequential } from "@shalejs/compose";
import { type Agent, defineAgent, message, reply, stack, wrap } from "@shalejs/core";
import { circuitBreaker, retry, timeout } from "@shalejs/middleware";
import { metrics, tracing, withSession } from "@shalejs/observability";
import { remote } from "@shalejs/remote";
import type { Readability } from "./agents/readability.ts";
import { report } from "./agents/report.ts";
import { readDocuments } from "./documents.ts";
import { inPhase } from "./telemetry/phase.ts";
import { printMetrics, printTrace } from "./telemetry/print.ts";
import { recordSpans } from "./telemetry/spans.ts";
import { startWorker, type Worker } from "./workers/start.ts";

const args = process.argv.slice(2);
const documents = readDocuments(args.filter((each) => each !== "--dashboard"));

// With --dashboard, every process also sends its spans there, and calls are recorded too.
const dashboard = args.includes("--dashboard")
  ? await (await import("./telemetry/dashboard.ts")).openDashboard()
  : undefined;
const watched = dashboard ? stack(tracing(), dashboard.recording) : tracing();

// Each worker is a process that serves one agent. The URL picks the transport.
const workers = await Promise.all([
  startWorker("keywords", "http://127.0.0.1:0", dashboard?.url),
  startWorker("readability", "ws://127.0.0.1:0", dashboard?.url),
  startWorker("summary", "grpc://127.0.0.1:0", dashboard?.url),
  startWorker("summary-replica", "grpc://127.0.0.1:0", dashboard?.url),
]);
const [keywords, readability, summary, replica] = workers;
const spanSources = [
  recordSpans("main", dashboard?.url),
  ...workers.map((worker) => worker.takeSpans),
];

// A remote agent is an agent, so middleware wraps it. The first layer is the outermost.
function dependable<Out>({ name, url }: Worker): Agent<string, Out> {
  return wrap(
    remote<string, Out>(url, { name }),
    watched,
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
const findings = parallel({
  keywords: dependable<string[]>(keywords),
  readability: dependable<Readability>(readability),
  summary: fallback([dependable<string[]>(summary), dependable<string[]>(replica)]),
});
const analyse = sequential([
  wrap(findings, inPhase("observe")),
  wrap(report, inPhase("communicate"), watched),
]);

const analyseAll = wrap(
  defineAgent<string, string>("analyse", async (_input, call) => {
    const reports = [];
    for (const { name, text } of documents) {
      const { content } = await analyse.process(message(text), call.child());
      reports.push(`${name}\n${content}`);
    }
    return reply(reports.join("\n\n"));
  }),
  watched,
);

// The two runs are the turns of one session.
const request = message(`Analyse ${documents.map(({ name }) => name).join(", ")}`);
const run = (turn: number) =>
  withSession({ sessionId: "analysis", turn }, () => analyseAll.process(request));

try {
  const first = await run(1);
  console.log(`\n${first.content}`);
  await printTrace(spanSources);

  console.log(`\nKilling the summary worker (pid ${summary.pid}), and running again.`);
  await summary.kill();
  const second = await run(2);
  await printTrace(spanSources);
  await printMetrics();

  if (second.content !== first.content) throw new Error(`The reports differ:\n${second.content}`);
  console.log("\nThe replica answered in its place, and the report is the same.");
} finally {
  await analyse.close?.();
  await Promise.all(workers.map((worker) => worker.kill()));
}
await dashboard?.stayOpen();
