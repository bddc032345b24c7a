import {
  type Agent,
  type Call,
  type CallEvent,
  defineMiddleware,
  describeAgent,
  type Handler,
  type Middleware,
  toAgentError,
  usageOf,
} from "@shalejs/core";
import { observedBy, type Sighting, sightingKey, UsageMeter } from "@shalejs/core/toolkit";
import type { AgentSchemaVersion } from "../schemas/types.ts";
import type { Context } from "../spans/context.ts";
import type { RecordedInstance } from "../spans/instance.ts";
import { type Link, linkFor, usageFields } from "../spans/link.ts";
import { toJson } from "../spans/payload.ts";
import type { FinalStatus, InstanceOptions } from "../spans/types.ts";
import { captureFor } from "./content.ts";
import { checkRecordingOptions, type RecordingOptions } from "./options.ts";

export interface RecordingParts {
  context: Context;
  newInstance(options: InstanceOptions): RecordedInstance;
  /** An event goes to the layers from the inside out, and the first open span keeps it. */
  kept: WeakSet<CallEvent>;
}

/** The types of the spans that the middleware records. */
export const CALL_TYPES: AgentSchemaVersion["span_type_schemas"] = ["agent", "tool"].map(
  (kind) => ({
    name: `shale:${kind}`,
    title: kind === "tool" ? "Tool call" : "Agent call",
    template: "{{name}}",
    params_schema: { type: "object" },
    result_schema: { type: "object" },
  }),
);

const MAX_EVENTS = 32;

export function recording(parts: RecordingParts, options: RecordingOptions): Middleware {
  checkRecordingOptions(options);
  if (options.instance && !(options.instance as RecordedInstance).belongsTo(parts.context)) {
    throw new TypeError("recorder.middleware: instance must be one of the same recorder.");
  }
  const layer: Middleware = defineMiddleware(
    "recorder",
    (next) => recorded(next, parts, options, layer),
    { options: { captureContent: options.captureContent ?? false }, prompt: true },
  );
  return layer;
}

function recorded(
  next: Agent,
  { context, newInstance, kept }: RecordingParts,
  options: RecordingOptions,
  layer: Middleware,
): Handler {
  const { name } = next;
  const kind = isTool(next) ? "tool" : "agent";
  const type = `shale:${kind}`;
  const capture = captureFor(name, options);
  const given = options.instance as RecordedInstance | undefined;
  const run = { agentId: options.agentId ?? name, version: options.version ?? "unversioned" };

  return (input, call) => {
    const enclosing = context.enclosing(call);
    const shared = given ?? enclosing?.instance;
    const instance = shared ?? newInstance(run);
    const span = instance.make(type, enclosing);
    const { attempt } = call;
    const sighting = sight(name, call);
    const link: Link = { kind, attempt, sighting, ...linkFor(call) };
    span.link = link;
    span.start({ name, attempt, input: capture("input", input.content) });

    const onEvent = (event: CallEvent) => {
      if (span.status !== "active" || kept.has(event)) return;
      kept.add(event);
      note(link, event);
    };
    const end = (status: FinalStatus, result: object) => {
      span.finish(status, { usage: link.usage && usageFields(link.usage), ...result });
      if (shared === undefined && instance.registered) instance.finish(status);
    };
    const values = [context.key.is(span), sightingKey.is(sighting)];
    if (call.get(context.key) === undefined) values.push(observedBy(layer, call));

    return next.process(input, call.with({ values, onEvent })).then(
      (output) => {
        end("complete", { output: capture("output", output.content) });
        return output;
      },
      (thrown) => {
        const { code, message } = toAgentError(thrown);
        link.errorCode = code;
        const error = { code, message: capture("error", message) };
        end(code === "cancelled" ? "cancelled" : "failed", { error });
        throw thrown;
      },
    );
  };
}

/** Joins the sighting of a tracing layer around the same agent, or makes one for a layer inside. */
function sight(agent: string, call: Call): Sighting {
  const outer = call.get(sightingKey);
  if (outer?.agent !== agent || outer.recorded) return { agent, span: undefined, recorded: true };
  outer.recorded = true;
  return outer;
}

function note(link: Link, event: CallEvent): void {
  const usage = usageOf(event);
  if (usage) link.usage = new UsageMeter(link.usage).add(usage);
  link.events ??= [];
  if (link.events.length >= MAX_EVENTS) return;
  const { type, agent, attributes } = event;
  // Through JSON now, as sealing a record must not be able to fail.
  link.events.push(JSON.parse(toJson({ type, agent, attributes, time: new Date() })));
}

/** Whether there is a tool under the layers. */
function isTool(agent: Agent): boolean {
  let node = describeAgent(agent);
  while (node.children.length === 1 && node.children[0]?.name === agent.name)
    node = node.children[0];
  return node.kind === "tool";
}
