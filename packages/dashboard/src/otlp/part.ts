import { AgentError } from "@shalejs/core";
import { type Fields, isFields } from "@shalejs/wire";
import type { Attributes, SpanDetail, SpanEvent } from "../api/types.ts";
import { briefEvents } from "../runs/events.ts";
import type { Head, Part } from "../runs/part.ts";
import { nameOf } from "../storage/text.ts";
import { tracedHead } from "./conventions.ts";
import { attributesOf, idOf, invalid, listOf, timeOf } from "./values.ts";

/** Each run keeps a copy of a resource, so a larger one is cut down to its service's name. */
const MAX_RESOURCE_CHARS = 16_384;
const KNOWS_IF_REMOTE = 0x100;
const IS_REMOTE = 0x200;

/** The stored body of a traced part. */
interface Body extends Partial<Pick<SpanDetail, "attributes" | "resource" | "links">> {
  /** The span of the same run that holds the resource. */
  readonly resourceIn?: string;
  readonly statusMessage?: string;
  /** Only where the head has them cut. */
  readonly events?: readonly SpanEvent[];
}

export interface Export {
  readonly parts: Part[];
  rejected: number;
  /** What was wrong with the first span that was rejected. */
  problem?: string;
}

/** Reads an export request. A bad span is left out, and does not take the others with it. */
export function readExport(request: unknown): Export {
  if (!isFields(request) || ("resource_spans" in request && !request.resourceSpans)) {
    throw invalid("An OTLP request is an object with resourceSpans, in camelCase.");
  }
  const read: Export = { parts: [], rejected: 0 };
  for (const group of listOf(request.resourceSpans, "resourceSpans")) {
    const sender = senderOf(group.resource);
    for (const scope of listOf(group.scopeSpans, "scopeSpans")) {
      for (const span of listOf(scope.spans, "spans")) {
        try {
          read.parts.push(partOf(span, sender));
        } catch (error) {
          // An object in the place of a text or a number may not convert.
          if (!(error instanceof AgentError || error instanceof TypeError)) throw error;
          read.rejected++;
          read.problem ??= error.message;
        }
      }
    }
  }
  return read;
}

export async function tracedDetail(
  id: string,
  bodyOf: (id: string) => Promise<Body>,
): Promise<Partial<SpanDetail> & Pick<Body, "events">> {
  const body = await bodyOf(id);
  const { attributes = {}, links = [], statusMessage, events } = body;
  let holder = body;
  // A span that was sent twice may be pointed to, though its stored copy points on.
  for (let hops = 0; holder.resourceIn !== undefined && hops < 4; hops++) {
    holder = await bodyOf(holder.resourceIn);
  }
  return { attributes, links, statusMessage, events, resource: holder.resource ?? {} };
}

interface Sender {
  readonly service: string | undefined;
  readonly resource: Attributes;
  /** By run, the span that holds the resource. */
  readonly holders: Map<string, string>;
}

function senderOf(resource: unknown): Sender {
  const attributes = attributesOf(Object(resource).attributes);
  const service = nameOf(attributes["service.name"]);
  const fits = JSON.stringify(attributes).length <= MAX_RESOURCE_CHARS;
  return { service, resource: fits ? attributes : { "service.name": service }, holders: new Map() };
}

function partOf(span: Fields, { service, resource, holders }: Sender): Part {
  const runId = idOf(span.traceId, 16);
  const id = idOf(span.spanId, 8);
  const startedAt = timeOf(span.startTimeUnixNano);
  if (runId === undefined) throw invalid("A traceId must be 16 bytes, in hex, and not all zeros.");
  if (id === undefined) throw invalid("A spanId must be 8 bytes, in hex, and not all zeros.");
  if (startedAt === undefined) throw invalid("A span must have a startTimeUnixNano.");

  const attributes = attributesOf(span.attributes);
  const tracedParent = idOf(span.parentSpanId, 8);
  const { code, message } = Object(span.status);
  const events = listOf(span.events, "events").map((event) => ({
    name: nameOf(event.name) ?? "event",
    at: timeOf(event.timeUnixNano) ?? startedAt,
    attributes: attributesOf(event.attributes),
  }));
  const links = listOf(span.links, "links").flatMap((link) => {
    const [linkedRun, spanId] = [idOf(link.traceId, 16), idOf(link.spanId, 8)];
    return linkedRun && spanId ? { runId: linkedRun, spanId } : [];
  });
  const brief = briefEvents(events);
  const head = tracedHead(
    {
      id,
      tracedParent,
      parentIn: tracedParent === undefined ? undefined : placeOf(Number(span.flags)),
      name: nameOf(span.name) ?? "span",
      service,
      startedAt,
      endedAt: Math.max(startedAt, timeOf(span.endTimeUnixNano) ?? 0),
      events: brief.length > 0 ? brief : undefined,
      isError: code === 2 || code === "STATUS_CODE_ERROR",
    },
    attributes,
  );

  const resourceIn = holders.get(runId);
  if (resourceIn === undefined) holders.set(runId, id);
  const body: Body = {
    attributes,
    resource: resourceIn === undefined ? resource : undefined,
    resourceIn,
    links: links.length > 0 ? links : undefined,
    statusMessage: typeof message === "string" && message !== "" ? message : undefined,
    events: brief === events ? undefined : events,
  };
  return { runId, head, body: JSON.stringify(body) };
}

function placeOf(flags: number): Head["parentIn"] {
  if (!(flags & KNOWS_IF_REMOTE)) return undefined;
  return flags & IS_REMOTE ? "other process" : "same process";
}
