import type { RunRecord } from "../record.ts";

/** How one server is spoken to. */
export interface Dialect {
  /** A Shale dashboard takes the recorder's own ids and its `shale` key. */
  readonly isShale: boolean;
  /** The server's id for an instance or span that it has been sent. */
  idOf(noteKey: string): string | undefined;
}

/** A record as a request. On its own route the path names its subject, and in bulk a field does. */
export interface ApiRequest {
  readonly path: string;
  readonly body: Readonly<Record<string, unknown>>;
  readonly subject?: Readonly<Record<string, string>>;
}

export const instanceKey = (id: string): string => `instance:${id}`;
const spanKey = (id: string): string => `span:${id}`;

/** The key of what a record makes, if it makes anything. */
export function madeBy({ action, instance, span = "" }: RunRecord): string | undefined {
  if (action === "agent_instances/register") return instanceKey(instance);
  return action === "agent_spans/create" ? spanKey(span) : undefined;
}

/** The keys of what the server must have before it gets a record. */
export function neededBy({ action, instance, span = "", parent }: RunRecord): string[] {
  if (action === "agent_instances/register") return [];
  if (action === "agent_spans/finish") return [spanKey(span)];
  return parent === undefined ? [instanceKey(instance)] : [instanceKey(instance), spanKey(parent)];
}

/** Gives nothing if the server never got the instance or span. A lost parent is only left out. */
export function requestFor(record: RunRecord, { isShale, idOf }: Dialect): ApiRequest | undefined {
  const { action, key: idempotency_key, instance, span = "", parent, fields, shale } = record;
  const marked = (payload: unknown, link?: object) => (isShale ? withLink(payload, link) : payload);
  // In Node 20 a spread with fields after it takes several times as long as `assign`.
  const plus = (more: object) => Object.assign({}, fields, more);

  if (action === "agent_instances/register") {
    const id = isShale ? instance : fields.id;
    return { path: "/agent_instance/register", body: plus({ id, idempotency_key }) };
  }
  if (action === "agent_spans/finish") {
    const id = isShale ? span : idOf(spanKey(span));
    if (id === undefined) return undefined;
    return {
      path: `/agent_spans/${encodeURIComponent(id)}/finish`,
      body: plus({ result_payload: marked(fields.result_payload, shale), idempotency_key }),
      subject: { agent_span_id: id },
    };
  }

  const agent_instance_id = isShale ? instance : idOf(instanceKey(instance));
  if (agent_instance_id === undefined) return undefined;
  if (action === "agent_spans/create") {
    const details = plus({
      id: isShale ? span : undefined,
      agent_instance_id,
      parent_span_id: isShale || parent === undefined ? parent : idOf(spanKey(parent)),
      payload: marked(fields.payload, shale),
      result_payload: marked(fields.result_payload),
    });
    return { path: "/agent_spans", body: { details, idempotency_key } };
  }
  const step = action === "agent_instances/start" ? "start" : "finish";
  const path = `/agent_instance/${encodeURIComponent(agent_instance_id)}/${step}`;
  return { path, body: plus({ idempotency_key }), subject: { agent_instance_id } };
}

/** A dashboard believes the key `shale`, so a payload's own field of that name is moved aside. */
function withLink(payload: unknown, shale: object | undefined): unknown {
  const own: unknown = Object(payload).shale;
  if (own === undefined && shale === undefined) return payload;
  return { ...Object(payload), shale, ...(own !== undefined && { _shale: own }) };
}
