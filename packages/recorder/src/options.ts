import type { AgentError, Queue } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import type { RetryOptions } from "@shalejs/middleware";
import type { SchemaRegistry } from "./schemas/registry.ts";
import type { SpanTypes } from "./schemas/types.ts";

export interface RecorderOptions<Types extends SpanTypes = SpanTypes> {
  /** The dashboard, or any server with the Prefactor API. */
  url: string | URL;
  /** Sent as a bearer token. Default: none. */
  token?: string | undefined;
  /** The types of span, as a registry or by name. Default: none. */
  schemas?: SchemaRegistry<Types> | Types;
  /** Checks payloads against their schemas, and tells `onError` of a misfit. Default: false. */
  validate?: boolean;
  /** Records the text of an error that is thrown out of `instance.span`. Default: false. */
  captureErrorText?: boolean;
  /** Where records wait for delivery. It is closed with the recorder. Default: `memoryQueue()`. */
  queue?: Queue;
  /** Requests at once. Default: 3. */
  workers?: number;
  /** For each request. Default: 4 attempts of 10 s, 250 ms apart at first, and no budget. */
  retry?: RetryOptions;
  /** How long records gather before they go to the queue. Default: 50. */
  batchWaitMs?: number;
  /** How many records may wait for the queue. Past that, new spans are dropped. Default: 20,000. */
  maxBufferedRecords?: number;
  /** The same, by their length in all. Default: 16,000,000. */
  maxBufferedChars?: number;
  /** The longest parameters or result, as JSON. Of a longer one the start is kept. Default: 256,000. */
  maxPayloadChars?: number;
  /** Hears of drops, outages and misuse. Default: a warning on the console. */
  onError?: (error: AgentError) => void;
}

export interface FlushOptions {
  /** `"queued"` waits only for the queue to have the records. Default: "delivered". */
  until?: "queued" | "delivered";
  /** Default: 10,000. */
  timeoutMs?: number;
}

const QUEUE_METHODS = ["push", "peek", "remove", "size", "note", "recall", "close"];

export function checkRecorderOptions(options: RecorderOptions): void {
  // The errors of `checkOptions` show the value, so these two are checked where they are used.
  const secret = { expected: "", test: () => true };
  checkOptions("createRecorder", options, {
    url: secret,
    token: secret,
    schemas: rules.object,
    validate: rules.boolean,
    captureErrorText: rules.boolean,
    queue: {
      expected: "a Queue, such as memoryQueue() or storeQueue(store)",
      test: (queue) => QUEUE_METHODS.every((name) => typeof Object(queue)[name] === "function"),
    },
    workers: rules.count,
    retry: rules.object,
    batchWaitMs: rules.nonNegative,
    maxBufferedRecords: rules.count,
    maxBufferedChars: rules.count,
    maxPayloadChars: rules.count,
    onError: rules.function,
  });
}
