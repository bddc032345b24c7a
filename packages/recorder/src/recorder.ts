import { AgentError, type Call, currentCall, type Middleware } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { Delivery } from "./delivery/delivery.ts";
import type { RecorderCounts } from "./delivery/tally.ts";
import type { RecordingOptions } from "./middleware/options.ts";
import { CALL_TYPES, recording } from "./middleware/recording.ts";
import { checkRecorderOptions, type FlushOptions, type RecorderOptions } from "./options.ts";
import { Problems } from "./problems.ts";
import { Registry, type SchemaRegistry } from "./schemas/registry.ts";
import type { SpanTypes } from "./schemas/types.ts";
import { SchemaVersions } from "./schemas/versions.ts";
import { Context } from "./spans/context.ts";
import { isId, RecordedInstance } from "./spans/instance.ts";
import type { Instance, InstanceOptions, Span } from "./spans/types.ts";

/** Records runs and their spans, and delivers them in the background. */
export interface Recorder<Types extends SpanTypes = SpanTypes> extends AsyncDisposable {
  /** An instance is registered with what this holds at that moment. */
  readonly schemas: SchemaRegistry<Types>;
  /** Registers a run. It does not wait for the server. */
  createInstance(options: InstanceOptions): Promise<Instance<Types>>;
  /** Records each call of an agent or tool as a span. */
  middleware(options?: RecordingOptions): Middleware;
  /** The innermost span around this code. Outside a scope, pass the handler's call. */
  currentSpan(call?: Call): Span | undefined;
  counts(): RecorderCounts;
  /** Waits, within a limit, for what has been recorded so far. */
  flush(options?: FlushOptions): Promise<RecorderCounts>;
  /** Takes no new spans, delivers within a limit, and stops. What is left is `pending`. */
  close(options?: Pick<FlushOptions, "timeoutMs">): Promise<RecorderCounts>;
}

const WAIT = rules.either(rules.limit, rules.oneOf(0));

/** Makes a recorder. It begins with what an earlier process left in a durable queue. */
export function createRecorder<Types extends SpanTypes = SpanTypes>(
  options: RecorderOptions<Types>,
): Recorder<Types> {
  checkRecorderOptions(options);
  const given = options.schemas;
  const schemas = given instanceof Registry ? given : new Registry(given as SpanTypes);
  const versions = new SchemaVersions(schemas);
  const problems = new Problems(options.onError);
  const delivery = new Delivery(options, problems);
  const context = new Context(options, delivery.outbox, problems, schemas);
  const newInstance = (run: InstanceOptions) =>
    new RecordedInstance(context, run, versions.textFor(run.schemaVersion));
  const parts = { context, newInstance, kept: new WeakSet() };

  return {
    schemas,
    async createInstance(run) {
      checkInstanceOptions(run);
      if (delivery.closing) {
        throw new AgentError("conflict", "The recorder is closed, and makes no more instances.");
      }
      const instance = newInstance({ ...run });
      if (delivery.outbox.hasRoom) instance.register();
      return instance as Instance<Types>;
    },
    middleware(layerOptions = {}) {
      const layer = recording(parts, layerOptions);
      versions.include(CALL_TYPES);
      return layer;
    },
    currentSpan: (call = currentCall()) => context.enclosing(call),
    counts: () => delivery.tally.counts(),
    async flush(wait = {}) {
      checkOptions("flush", wait, { until: rules.oneOf("queued", "delivered"), timeoutMs: WAIT });
      return delivery.flush(wait);
    },
    async close(wait = {}) {
      checkOptions("close", wait, { timeoutMs: WAIT });
      return delivery.close(wait.timeoutMs);
    },
    async [Symbol.asyncDispose]() {
      await delivery.close();
    },
  };
}

function checkInstanceOptions(run: InstanceOptions): void {
  const { text } = rules;
  try {
    checkOptions("createInstance", run, {
      agentId: text,
      version: rules.required(text),
      name: text,
      id: {
        expected: "text of up to 128 characters that can be part of a URL's path",
        test: (id) => typeof id === "string" && isId(id),
      },
      schemaVersion: rules.either(text, {
        expected: "{ existing: name }",
        test: (version) => text.test(Object(version).existing),
      }),
      environmentId: text,
      purpose: rules.oneOf("live", "smoke_test", "eval"),
    });
  } catch (error) {
    // Unlike a recorder's, these options are often made from a request's data.
    throw new AgentError("invalid_input", (error as Error).message);
  }
}
