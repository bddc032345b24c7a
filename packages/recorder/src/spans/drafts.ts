import type { Draft } from "../delivery/outbox.ts";
import { type Action, FORMAT, type RunRecord } from "../record.ts";
import { type Link, linkFields } from "./link.ts";
import type { FinalStatus } from "./types.ts";

/** About what a record takes besides its payloads. */
const FRAME_CHARS = 300;

/** Whose span a record is about. */
export interface SpanIdentity {
  readonly id: string;
  readonly name: string;
  readonly instance: { readonly id: string };
  link: Link | undefined;
}

export interface Ending {
  readonly status: FinalStatus;
  readonly at: number;
  /** JSON. */
  readonly result: string;
}

/** The start of a span. One that ends before this is sealed is sent whole, as one record. */
export class SpanStart implements Draft {
  chars: number;
  ending: Ending | undefined;
  readonly #parentId: string | undefined;
  readonly #at: number;
  /** Gone once the record is sealed. */
  #span: SpanIdentity | undefined;
  /** JSON. */
  params: string;

  constructor(span: SpanIdentity, parentId: string | undefined, at: number, params: string) {
    this.#span = span;
    this.#parentId = parentId;
    this.#at = at;
    this.params = params;
    this.chars = FRAME_CHARS + params.length;
  }

  get sealed(): boolean {
    return this.#span === undefined;
  }

  seal(): string {
    const { ending, params } = this;
    const span = this.#span as SpanIdentity;
    this.#span = this.ending = undefined;
    this.params = "";
    const end = ending
      ? `"${ending.status}","finished_at":${timeOf(ending.at)},"result_payload":${ending.result}`
      : '"active"';
    const fields = `{"schema_name":${JSON.stringify(span.name)},"started_at":${timeOf(this.#at)},"payload":${params},"status":${end}}`;
    return spanRecord("agent_spans/create", `${span.id}-start`, span, this.#parentId, fields);
  }
}

export function spanFinish(span: SpanIdentity, { status, at, result }: Ending): Draft {
  const seal = () => {
    const fields = `{"status":"${status}","timestamp":${timeOf(at)},"result_payload":${result}}`;
    return spanRecord("agent_spans/finish", `${span.id}-finish`, span, undefined, fields);
  };
  return { chars: FRAME_CHARS + result.length, seal };
}

/** `schemaVersion` is JSON, which all instances of a recorder share. */
export function registration(
  key: string,
  instance: string,
  fields: object,
  schemaVersion: string,
): Draft {
  const seal = () => {
    const all = withField(JSON.stringify(fields), "agent_schema_version", schemaVersion);
    return record({ action: "agent_instances/register", key, instance }, all);
  };
  return { chars: FRAME_CHARS + schemaVersion.length, seal };
}

/** The start of an instance, or with a status its finish. */
export function instanceStep(
  key: string,
  instance: string,
  at: number,
  status?: FinalStatus,
): Draft {
  const action = status ? "agent_instances/finish" : "agent_instances/start";
  const seal = () =>
    record({ action, key, instance }, JSON.stringify({ status, timestamp: new Date(at) }));
  return { chars: FRAME_CHARS, seal };
}

function spanRecord(
  action: Action,
  key: string,
  { id, instance, link }: SpanIdentity,
  parent: string | undefined,
  fields: string,
): string {
  const shale = link && linkFields(link);
  return record({ action, key, instance: instance.id, span: id, parent, shale }, fields);
}

/** Payloads are JSON already, and are joined in without being parsed again. */
function record(head: Omit<RunRecord, "v" | "fields">, fields: string): string {
  return withField(JSON.stringify({ v: FORMAT, ...head }), "fields", fields);
}

function withField(object: string, name: string, json: string): string {
  return `${object.slice(0, -1)},"${name}":${json}}`;
}

let lastTime = { at: Number.NaN, text: "" };

/** Under load, many records in a row have the same millisecond. */
function timeOf(at: number): string {
  if (at !== lastTime.at) lastTime = { at, text: JSON.stringify(new Date(at)) };
  return lastTime.text;
}
