import { AgentError } from "@shalejs/core";
import { type Fields, isFields } from "@shalejs/wire";
import { z } from "zod";
import type { SpanType, Status } from "../api/types.ts";
import { storable } from "../storage/text.ts";

const MAX_DEPTH = 200;

export type FinalStatus = Exclude<Status, "active">;

interface Registration {
  readonly id?: string;
  readonly agentId?: string;
  readonly agentName?: string;
  readonly version?: string;
  readonly schemaVersion?: string;
  /** Absent where the request names a schema version that is there already. */
  readonly types?: readonly SpanType[];
  readonly environmentId?: string;
  readonly purpose?: string;
}

interface NewSpan {
  readonly id?: string;
  readonly instanceId: string;
  readonly parentId?: string;
  readonly schemaName: string;
  readonly status: Status;
  readonly payload: Fields;
  readonly result?: Fields;
  readonly startedAt?: number;
  readonly finishedAt?: number;
}

interface Change {
  readonly id: string;
  readonly at?: number;
}

/** One request of the Prefactor API, or one item of a bulk request. */
export type Operation = { readonly key?: string } & (
  | ({ readonly type: "register" } & Registration)
  | ({ readonly type: "start" } & Change)
  | ({ readonly type: "finish"; readonly status: FinalStatus } & Change)
  | ({ readonly type: "grade"; readonly name: string; readonly payload?: Fields } & Change)
  | ({ readonly type: "createSpan" } & NewSpan)
  | ({
      readonly type: "finishSpan";
      readonly status: FinalStatus;
      readonly result?: Fields;
    } & Change)
);

/** Clients send `null` for what they leave out. */
const maybe = <T>(schema: z.ZodType<T>) =>
  schema.nullish().transform((given) => given ?? undefined);
const text = (maxChars?: number) => z.string().transform((given) => storable(given, maxChars));
const NAME = maybe(text().transform((name) => name || undefined));
const ID = z.string().regex(/^[^\0\p{Cs}]{1,128}$/u, "must be 1 to 128 characters of text");
const FINAL = maybe(z.enum(["complete", "failed", "cancelled"])).transform((s) => s ?? "complete");
const PAYLOAD = z
  .custom<Fields>(isFields, "must be an object")
  .refine((value) => !nestsOver(value, MAX_DEPTH), `must nest at most ${MAX_DEPTH} levels deep`);
const TIME = maybe(
  z
    .string()
    .transform(timeOf)
    .refine((ms) => ms > 0, "must be an ISO 8601 time after 1970"),
);
const KEYED = { idempotency_key: maybe(ID) };

const SPAN_TYPE = z.object({
  name: text(),
  title: NAME,
  description: maybe(text(2000)),
  template: maybe(text(2000)),
});

const REGISTER = z
  .object({
    ...KEYED,
    id: maybe(ID),
    agent_id: NAME,
    environment_id: NAME,
    purpose: maybe(z.enum(["live", "smoke_test", "eval"])),
    agent_version: maybe(z.object({ external_identifier: NAME, name: NAME })),
    agent_schema_version: maybe(
      z.object({
        external_identifier: NAME,
        span_type_schemas: maybe(z.array(SPAN_TYPE).max(1000)),
      }),
    ),
  })
  .transform(
    (body): Operation => ({
      type: "register",
      key: body.idempotency_key,
      id: body.id,
      agentId: body.agent_id,
      agentName: body.agent_version?.name,
      version: body.agent_version?.external_identifier,
      schemaVersion: body.agent_schema_version?.external_identifier,
      types: body.agent_schema_version?.span_type_schemas,
      environmentId: body.environment_id,
      purpose: body.purpose,
    }),
  );

const INSTANCE_CHANGE = z.object({ ...KEYED, agent_instance_id: ID, timestamp: TIME });
const changeOf = (body: z.output<typeof INSTANCE_CHANGE>) => ({
  key: body.idempotency_key,
  id: body.agent_instance_id,
  at: body.timestamp,
});

const CREATE_SPAN = z
  .object({
    ...KEYED,
    details: z.object({
      ...KEYED,
      id: maybe(ID),
      agent_instance_id: ID,
      parent_span_id: maybe(ID),
      schema_name: text().pipe(z.string().min(1)),
      // The Python client cancels a span that has not started by first creating it as pending.
      status: z.enum(["pending", "active", "complete", "failed", "cancelled"]),
      payload: maybe(PAYLOAD),
      result_payload: maybe(PAYLOAD),
      started_at: TIME,
      finished_at: TIME,
    }),
  })
  .transform(
    ({ idempotency_key, details }): Operation => ({
      type: "createSpan",
      key: idempotency_key ?? details.idempotency_key,
      id: details.id,
      instanceId: details.agent_instance_id,
      parentId: details.parent_span_id,
      schemaName: details.schema_name,
      status: details.status === "pending" ? "active" : details.status,
      payload: details.payload ?? {},
      result: details.result_payload,
      startedAt: details.started_at,
      finishedAt: details.finished_at,
    }),
  );

const FINISH_SPAN = z
  .object({
    ...KEYED,
    agent_span_id: ID,
    status: FINAL,
    result_payload: maybe(PAYLOAD),
    timestamp: TIME,
  })
  .transform(
    (body): Operation => ({
      type: "finishSpan",
      key: body.idempotency_key,
      id: body.agent_span_id,
      status: body.status,
      result: body.result_payload,
      at: body.timestamp,
    }),
  );

/** By the `_type` of a bulk item. */
const SCHEMAS = new Map<unknown, z.ZodType<Operation>>([
  ["agent_instances/register", REGISTER],
  [
    "agent_instances/start",
    INSTANCE_CHANGE.transform((body): Operation => ({ type: "start", ...changeOf(body) })),
  ],
  [
    "agent_instances/finish",
    INSTANCE_CHANGE.extend({ status: FINAL }).transform(
      (body): Operation => ({ type: "finish", status: body.status, ...changeOf(body) }),
    ),
  ],
  [
    "agent_instances/record_quality",
    INSTANCE_CHANGE.extend({ name: text(), payload: maybe(PAYLOAD) }).transform(
      ({ name, payload, ...body }): Operation => ({
        type: "grade",
        name,
        payload,
        ...changeOf(body),
      }),
    ),
  ],
  ["agent_spans/create", CREATE_SPAN],
  ["agent_spans/finish", FINISH_SPAN],
]);

export function readOperation(type: unknown, body: unknown): Operation {
  const schema = SCHEMAS.get(type);
  if (schema) return parsed(schema, body);
  throw new AgentError("invalid_input", `_type must be one of ${[...SCHEMAS.keys()].join(", ")}.`);
}

/** A failure has what is wrong with each field in its `details.errors`. */
export function parsed<T>(schema: z.ZodType<T>, body: unknown): T {
  const result = schema.safeParse(body);
  if (result.success) return result.data;
  const problems = result.error.issues
    .slice(0, 10)
    .map(({ path, message }) => [path.join(".") || "body", message] as const);
  const errors = problems.map(([field, message]) => [
    field,
    { status: "error", code: "invalid_value", message },
  ]);
  const message = problems.map(([field, problem]) => `${field}: ${problem}.`).join(" ");
  throw new AgentError("invalid_input", message, {
    details: { code: "validation_errors", errors: Object.fromEntries(errors) },
  });
}

/** To the microsecond. A time with no zone is in UTC. Gives NaN for anything else. */
export function timeOf(iso: string): number {
  const [, whole, fraction = "", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-]\d\d:?\d\d)?$/i.exec(iso) ?? [];
  const ms = Date.parse(`${whole?.replace(" ", "T")}${zone}`);
  return whole === undefined ? Number.NaN : ms + Math.round(Number(`0${fraction}`) * 1e6) / 1000;
}

function nestsOver(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => nestsOver(inner, levels - 1));
}
