import type { Call, CallEvent } from "../call/call.ts";
import { processWide } from "../call/process-wide.ts";
import { causeChain, field } from "../errors/causes.ts";
import { isMessage, type Message, message } from "../message.ts";

/** What model requests have used, as their providers reported it. */
export interface Usage {
  readonly requests: number;
  /** Cached tokens included. */
  readonly inputTokens: number;
  /** Reasoning tokens included. */
  readonly outputTokens: number;
  /** For the models that were given prices. Absent if none was. */
  readonly costUsd?: number;
  /** Set if a request may have been billed and no count came, as when it was cancelled. */
  readonly incomplete?: true;
}

const EVENT = "usage.reported";

processWide.usageOnFailure ??= new WeakMap();
const onFailure = processWide.usageOnFailure;

/** Tells everything above a call what was just used. It travels as an event, so it is free until then. */
export function reportUsage(call: Call, agent: string, usage: Usage, model?: string): void {
  call.report({ type: EVENT, agent, attributes: { ...usage, ...(model && { model }) } });
}

/** The usage that a reply or a thrown error carries, or that an event reports. */
export function usageOf(source: unknown): Usage | undefined {
  if (isMessage(source)) return asUsage(source.metadata.usage);
  if (field(source, "type") === EVENT) return asUsage(field(source, "attributes"));
  return causeChain(source)
    .map((error) => onFailure.get(error as object))
    .find((usage) => usage !== undefined);
}

/** Sums the usage under a call. Give its `onEvent` to that call. */
export class UsageMeter {
  #total: Usage | undefined;

  constructor(start?: Usage) {
    this.#total = start;
  }

  /** Absent until a model has been used. */
  get total(): Usage | undefined {
    return this.#total;
  }

  readonly onEvent = (event: CallEvent): void => {
    const usage = event.type === EVENT ? asUsage(event.attributes) : undefined;
    if (usage) this.add(usage);
  };

  /** Counts usage that came by other means, and gives the new total. */
  add(usage: Usage): Usage {
    this.#total = this.#total ? sum(this.#total, usage) : usage;
    return this.#total;
  }

  /** The reply, with the total as its `metadata.usage`. */
  onReply<T>(output: Message<T>): Message<T> {
    const usage = this.#total;
    if (usage === undefined) return output;
    return message(output.content, { ...output, metadata: { ...output.metadata, usage } });
  }

  /** Keeps the total for `usageOf(thrown)`. The error itself stays as it is. */
  onFailure(thrown: unknown): void {
    if (this.#total && Object(thrown) === thrown) onFailure.set(thrown as object, this.#total);
  }
}

/** Runs `work`, and puts all that it used, plus `start`, on its reply or its failure. */
export function metered<T>(
  call: Call,
  work: (call: Call) => Message<T> | Promise<Message<T>>,
  start?: Usage,
): Promise<Message<T>> {
  const meter = new UsageMeter(start);
  return Promise.resolve(work(call.with({ onEvent: meter.onEvent }))).then(
    (output) => meter.onReply(output),
    (thrown) => {
      meter.onFailure(thrown);
      throw thrown;
    },
  );
}

function asUsage(value: unknown): Usage | undefined {
  const { requests, inputTokens, outputTokens, costUsd, incomplete } = Object(value) as Usage;
  if (![requests, inputTokens, outputTokens, costUsd ?? 0].every(isAmount)) return undefined;
  return {
    requests,
    inputTokens,
    outputTokens,
    ...(costUsd != null && { costUsd }),
    ...(incomplete === true && { incomplete }),
  };
}

function isAmount(value: unknown): boolean {
  return typeof value === "number" && value >= 0 && value < Infinity;
}

function sum(a: Usage, b: Usage): Usage {
  const priced = (a.costUsd ?? b.costUsd) !== undefined;
  return {
    requests: a.requests + b.requests,
    inputTokens: a.inputTokens + b.inputTokens,
    outputTokens: a.outputTokens + b.outputTokens,
    ...(priced && { costUsd: (a.costUsd ?? 0) + (b.costUsd ?? 0) }),
    ...((a.incomplete || b.incomplete) && { incomplete: true }),
  };
}
