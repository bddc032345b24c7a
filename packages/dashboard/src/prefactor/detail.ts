import type { Database } from "@shalejs/store/sql";
import type { Fields } from "@shalejs/wire";
import type { SpanDetail } from "../api/types.ts";
import type { Head } from "../runs/part.ts";
import type { SpanRecord } from "./records.ts";
import { readInstance } from "./tables.ts";

/** The payloads of a recorded span. An instance has its quality records as its result. */
export async function recordedDetail(
  database: Database,
  head: Head,
  span: SpanRecord,
): Promise<Partial<SpanDetail>> {
  const isInstance = head.source === "instance";
  const instance = await readInstance(database, isInstance ? head.id : span.instanceId);
  const about = instance && { id: instance.id, agent: instance.agent, version: instance.version };
  if (isInstance) return { instance: about, result: instance?.quality };
  return {
    instance: about,
    payload: withoutMarks(span.payload),
    result: span.result && withoutMarks(span.result),
    type: instance?.types.find(({ name }) => name === span.schemaName) ?? { name: span.schemaName },
  };
}

function withoutMarks(payload: Fields): Fields {
  const { shale, ...rest } = payload;
  return Object(shale).v === 1 ? rest : payload;
}
