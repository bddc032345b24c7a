// One worker process. It serves an agent, and hands its spans to its parent when asked.
import { defineAgent, wrap } from "@shalejs/core";
import { tracing } from "@shalejs/observability";
import { serve } from "@shalejs/remote";
import { keywords } from "../agents/keywords.ts";
import { readability } from "../agents/readability.ts";
import { summary } from "../agents/summary.ts";
import { recordSpans } from "../telemetry/spans.ts";

const [name = "", listen, otlpEndpoint] = process.argv.slice(2);
const replica = defineAgent<string, string[]>("summary-replica", summary.process);
const agent = [keywords, readability, summary, replica].find((each) => each.name === name);
if (!agent) throw new Error(`There is no agent named "${name}".`);

// However the parent ends, its workers end with it.
process.once("disconnect", () => process.exit());

const takeSpans = recordSpans(`worker ${process.pid}`, otlpEndpoint || undefined);
const server = await serve(wrap<string, unknown>(agent, tracing()), { listen });
process.on("message", async () => process.send?.(await takeSpans()));
process.send?.(server.urls);
