import { TraceFlags } from "@opentelemetry/api";
import { type ExportResult, ExportResultCode } from "@opentelemetry/core";
import type { ReadableSpan, SpanExporter, SpanProcessor } from "@opentelemetry/sdk-trace";
import { toAgentError } from "@shalejs/core";
import { after, notify, now } from "@shalejs/core/toolkit";
import { load } from "./load.ts";
import { splitBySize } from "./split-by-size.ts";

/** What became of the sampled spans that have ended. */
export interface SpanCounts {
  readonly exported: number;
  /** Lost, because too many were pending or an export failed. */
  readonly dropped: number;
  /** Waiting, or on their way. */
  readonly pending: number;
}

interface DeliverySettings {
  maxPendingSpans: number;
  timeoutMs: number;
  onError: (error: Error) => void;
}

const BATCH_SIZE = 512;
const BATCH_WAIT_MS = 1000;

/**
 * The SDK's batching processor, with what it lacks: it counts and reports lost spans, bounds an
 * export's size, outlasts an exporter that throws or hangs, and waits in a flush for the exports
 * already under way.
 */
export class Delivery implements SpanProcessor {
  readonly counts: Record<keyof SpanCounts, number> = { exported: 0, dropped: 0, pending: 0 };
  readonly #exporter: SpanExporter;
  readonly #settings: DeliverySettings;
  readonly #batcher: SpanProcessor;
  readonly #underWay = new Set<Promise<void>>();
  #failing = false;
  #closed = false;

  constructor(exporter: SpanExporter, settings: DeliverySettings) {
    this.#exporter = exporter;
    this.#settings = settings;
    this.#batcher = new (load("@opentelemetry/sdk-trace").BatchSpanProcessor)({
      exporter: { export: (spans, done) => this.#export(spans, done), shutdown: async () => {} },
      maxQueueSize: settings.maxPendingSpans,
      maxExportBatchSize: Math.min(BATCH_SIZE, settings.maxPendingSpans),
      scheduledDelayMillis: BATCH_WAIT_MS,
      // Later than the limit in `#send`, which is the one that counts.
      exportTimeoutMillis: settings.timeoutMs + 1000,
    });
  }

  onStart(): void {}

  onEnd(span: ReadableSpan): void {
    if ((span.spanContext().traceFlags & TraceFlags.SAMPLED) === 0) return;
    const { maxPendingSpans } = this.#settings;
    if (this.#closed) this.#drop(1, "a span ended after close()");
    else if (this.counts.pending >= maxPendingSpans) {
      this.#drop(1, `${maxPendingSpans} are pending (maxPendingSpans)`);
    } else {
      this.counts.pending++;
      this.#batcher.onEnd(span);
    }
  }

  forceFlush(): Promise<void> {
    return this.#drain(() => this.#exporter.forceFlush?.());
  }

  shutdown(): Promise<void> {
    this.#closed = true;
    return this.#drain(() => this.#exporter.shutdown());
  }

  /** Sends all that waits, at once, and gives `finish` what is then left of the time limit. */
  async #drain(finish: () => Promise<void> | undefined): Promise<void> {
    const deadline = now() + this.#settings.timeoutMs;
    await Promise.allSettled([this.#batcher.forceFlush(), ...this.#underWay]);
    await within(deadline - now(), async () => finish()).catch((cause) =>
      this.#report(`The span exporter did not finish: ${toAgentError(cause).message}`, cause),
    );
  }

  #export(spans: ReadableSpan[], done: (result: ExportResult) => void): void {
    const parts = splitBySize(spans).map((part) => this.#deliver(part));
    const sending = Promise.all(parts).then(() => {
      this.#underWay.delete(sending);
      // A failure has been dealt with here, so the batcher has only to go on.
      done({ code: ExportResultCode.SUCCESS });
    });
    this.#underWay.add(sending);
  }

  async #deliver(spans: ReadableSpan[]): Promise<void> {
    const { length } = spans;
    try {
      await this.#send(spans);
      this.counts.exported += length;
      this.#failing = false;
    } catch (cause) {
      this.#drop(length, toAgentError(cause).message, cause);
    }
    this.counts.pending -= length;
  }

  #send(spans: ReadableSpan[]): Promise<void> {
    const send = () =>
      new Promise<void>((resolve, reject) => {
        const returned = this.#exporter.export(spans, ({ code, error }) =>
          code === ExportResultCode.SUCCESS ? resolve() : reject(error ?? "the export failed"),
        );
        // An `export` that is written as an async function throws by rejecting.
        Promise.resolve(returned).catch(reject);
      });
    return within(this.#settings.timeoutMs, send);
  }

  #drop(count: number, why: string, cause?: unknown): void {
    this.counts.dropped += count;
    this.#report(`Spans are being dropped: ${why}`, cause);
  }

  #report(problem: string, cause: unknown): void {
    if (this.#failing) return;
    this.#failing = true;
    notify(this.#settings.onError, new Error(problem, { cause }));
  }
}

function within(ms: number, work: () => Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const stop = after(ms, () => reject(new Error("no answer in time (timeoutMs)")));
    work().finally(stop).then(resolve, reject);
  });
}
