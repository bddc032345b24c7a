// The half of the recorder's benchmark that runs in a contender's own process.
import { setTimeout as sleep, setImmediate as turn } from "node:timers/promises";
import { context } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { OTLPTraceExporter } from "@opentelemetry/exporter-trace-otlp-proto";
import { BatchSpanProcessor, type SpanExporter, TracerProvider } from "@opentelemetry/sdk-trace";
import { createRecorder } from "@shalejs/recorder";
import { cpuMicros } from "../harness/drive.ts";

export const CONTENDERS = import.meta.url;

/** The recorder's default buffer and queue together. */
const BOUND = 40_000;
const BURST = 200;
const PROMPT = "Sum up this ticket in one line: the export button does nothing since Tuesday.";
const RESPONSE = "Export has been broken since Tuesday.";

let step: (n: number) => Promise<number>;
/** Waits for delivery, and says how many spans have arrived. */
let arrived: () => Promise<number>;
let made = 0;

export async function startShale(url: string): Promise<void> {
  const recorder = createRecorder({ url, onError: () => {} });
  const instance = await recorder.createInstance({ agentId: "bench", version: "1" });
  instance.start();
  const { delivered: own } = await recorder.flush();
  step = (n) =>
    instance.span("llm", async (span) => {
      span.start({ model: "small", prompt: PROMPT, n });
      span.complete({ response: RESPONSE, tokens: 9 });
      return n;
    });
  arrived = async () => (await recorder.flush()).delivered - own;
}

export function startOpenTelemetry(url: string): void {
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  const otlp = new OTLPTraceExporter({ url: `${url}/v1/traces`, concurrencyLimit: Infinity });
  let exported = 0;
  const exporter: SpanExporter = {
    export: (spans, done) =>
      otlp.export(spans, (result) => {
        if (result.code === 0) exported += spans.length;
        done(result);
      }),
    shutdown: () => otlp.shutdown(),
  };
  const batcher = new BatchSpanProcessor({ exporter, maxQueueSize: BOUND });
  const tracer = new TracerProvider({ spanProcessors: [batcher] }).getTracer("bench");
  step = (n) =>
    tracer.startActiveSpan("llm", async (span) => {
      span.setAttributes({ model: "small", prompt: PROMPT, n });
      span.setAttributes({ response: RESPONSE, tokens: 9 });
      span.end();
      return n;
    });
  arrived = async () => {
    await batcher.forceFlush();
    await otlp.forceFlush();
    return exported;
  };
}

/** Gives the CPU time that the calling code spent on each span. It never yields to the event loop. */
async function burst(): Promise<number> {
  const before = cpuMicros();
  for (let n = 0; n < BURST; n++) {
    if ((await step(n)) !== n) throw new Error("A span did not give back its work's result.");
  }
  made += BURST;
  return (cpuMicros() - before) / BURST;
}

/** Bursts with a pause after each, in which the background work runs. */
export async function takeTurn(
  bursts: number,
): Promise<{ callerMicros: number; cpuMicros: number }> {
  const before = cpuMicros();
  let callerMicros = 0;
  for (let count = 0; count < bursts; count++) {
    callerMicros += (await burst()) / bursts;
    await sleep(15);
  }
  await sleep(55);
  return { callerMicros, cpuMicros: (cpuMicros() - before) / (bursts * BURST) };
}

export async function flood(spans: number): Promise<void> {
  for (const end = made + spans; made < end; await turn()) await burst();
}

export async function checkArrived(): Promise<void> {
  const count = await arrived();
  if (count !== made) throw new Error(`A contender delivered ${count} spans of ${made}.`);
}
