import { createHash, randomBytes } from "node:crypto";
import { AgentError } from "@shalejs/core";
import type { Steps } from "@shalejs/store/sql";
import type { SpanType } from "../api/types.ts";
import type { Operation } from "./operations.ts";
import type { Instance, SpanRecord } from "./records.ts";
import { loadInstances, loadSchemas, loadSpans, type StoredSpan, schemaKey } from "./tables.ts";

const UNNAMED = "agent";
const MAX_QUALITY_NAMES = 100;

type Of<Type extends Operation["type"]> = Extract<Operation, { type: Type }>;

/** What an operation was about, as it left it. */
export interface Outcome {
  readonly instance: Instance;
  readonly span?: SpanRecord;
}

/**
 * The instances and spans that some operations name, read at once and changed in memory. An
 * operation that throws has changed nothing.
 */
export class Books {
  readonly instances: Map<string, Instance>;
  readonly schemas: Map<string, readonly SpanType[]>;
  readonly spans: Map<string, StoredSpan>;
  /** The instances that an operation named, and those of them whose own span it changed. */
  readonly used: Set<Instance> = new Set();
  readonly changedInstances: Set<Instance> = new Set();
  /** In the order of their first change. */
  readonly changedSpans: Set<StoredSpan> = new Set();
  readonly #now: number;

  static *open(operations: readonly Operation[], now: number): Steps<Books> {
    const spanIds = new Set<string>();
    const instanceIds = new Set<string>();
    const schemaKeys = new Set<string>();
    for (const operation of operations) {
      const { type } = operation;
      const id = givenId(operation);
      if (id !== undefined) (type.endsWith("Span") ? spanIds : instanceIds).add(id);
      if (type === "createSpan") instanceIds.add(operation.instanceId);
      const schema = type === "register" && !operation.types && schemaOf(operation);
      if (schema) schemaKeys.add(schema);
    }
    const spans = yield* loadSpans(spanIds);
    for (const { span } of spans.values()) instanceIds.add(span.instanceId);
    return new Books(yield* loadInstances(instanceIds), yield* loadSchemas(schemaKeys), spans, now);
  }

  private constructor(
    instances: Books["instances"],
    schemas: Books["schemas"],
    spans: Books["spans"],
    now: number,
  ) {
    this.instances = instances;
    this.schemas = schemas;
    this.spans = spans;
    this.#now = now;
  }

  apply(operation: Operation): Outcome {
    if (operation.type === "createSpan") return this.#createSpan(operation);
    if (operation.type === "finishSpan") return this.#finishSpan(operation);
    const instance =
      operation.type === "register" ? this.#register(operation) : this.#change(operation);
    return { instance: { ...instance } };
  }

  #register(operation: Of<"register">): Instance {
    const id = givenId(operation) ?? randomId();
    const { agentName, version, environmentId, purpose } = operation;
    const agentId = agentIdOf(operation);
    const known = this.instances.get(id);
    if (known?.agentId === agentId) return known;
    if (known) throw taken(operation, "an instance of another agent");

    const schema = schemaOf(operation);
    const types = operation.types ?? (schema ? this.schemas.get(schema) : undefined) ?? [];
    if (schema && operation.types) this.schemas.set(schema, types);
    const instance: Instance = {
      id,
      agentId,
      // Prefactor's TypeScript client sends "Agent" where it was given no name.
      agent: agentName !== undefined && agentName !== "Agent" ? agentName : agentId,
      version,
      environmentId,
      purpose,
      types,
      insertedAt: this.#now,
      updatedAt: this.#now,
      status: "pending",
      looseSpans: 0,
    };
    this.instances.set(id, instance);
    this.used.add(instance);
    return instance;
  }

  #change(operation: Of<"start" | "finish" | "grade">): Instance {
    const instance = this.#instance(operation.id);
    const at = operation.at ?? this.#now;
    if (operation.type === "start") {
      // It may come after the finish, from a client with several workers.
      instance.startedAt ??= Math.min(at, instance.finishedAt ?? Infinity);
      if (instance.status === "pending") instance.status = "active";
    } else if (operation.type === "grade") {
      const { [operation.name]: _earlier, ...quality } = instance.quality ?? {};
      if (Object.keys(quality).length >= MAX_QUALITY_NAMES) {
        const problem = `An instance has at most ${MAX_QUALITY_NAMES} quality records.`;
        throw new AgentError("invalid_input", problem);
      }
      const { name, payload } = operation;
      instance.quality = payload ? { ...quality, [name]: payload } : quality;
    } else if (isOpen(instance, operation.key, "instance")) {
      Object.assign(instance, {
        status: operation.status,
        finishedAt: at,
        finishKey: operation.key,
      });
    }
    instance.updatedAt = this.#now;
    this.changedInstances.add(instance);
    return instance;
  }

  #createSpan(operation: Of<"createSpan">): Outcome {
    const { instanceId, parentId, schemaName, payload, result, status } = operation;
    const instance = this.#instance(instanceId);
    const id = givenId(operation) ?? randomId();
    const known = this.spans.get(id)?.span;
    if (known?.instanceId === instanceId && known.schemaName === schemaName) {
      return { instance, span: { ...known } };
    }
    if (known) throw taken(operation, "another span");

    const startedAt = operation.startedAt ?? operation.finishedAt ?? this.#now;
    const finishedAt = status === "active" ? undefined : (operation.finishedAt ?? this.#now);
    const span = { id, instanceId, parentId, schemaName, payload, startedAt };
    const stored = { span: { ...span, status, result, finishedAt } };
    this.spans.set(id, stored);
    this.changedSpans.add(stored);
    return { instance, span: { ...stored.span } };
  }

  #finishSpan({ id, key, status, result, at }: Of<"finishSpan">): Outcome {
    const stored = this.spans.get(id);
    if (stored === undefined) throw new AgentError("not_found", `There is no span "${id}".`);
    const { span } = stored;
    const instance = this.#instance(span.instanceId);
    if (isOpen(span, key, "span")) {
      Object.assign(span, { status, finishedAt: at ?? this.#now, finishKey: key });
      span.result = result ?? span.result;
      this.changedSpans.add(stored);
    }
    return { instance, span: { ...span } };
  }

  #instance(id: string): Instance {
    const instance = this.instances.get(id);
    if (instance === undefined) throw noInstance(id);
    this.used.add(instance);
    return instance;
  }
}

export function noInstance(id: string): AgentError {
  return new AgentError("not_found", `There is no agent instance "${id}". Register it first.`);
}

/** An id is made from the idempotency key, so a repeat finds what the first request made. */
function givenId({ id, key, type }: Operation): string | undefined {
  if (id !== undefined || key === undefined) return id;
  return createHash("sha256").update(`${type} ${key}`).digest("hex").slice(0, 32);
}

function randomId(): string {
  return randomBytes(16).toString("hex");
}

function agentIdOf({ agentId, agentName }: Of<"register">): string {
  return agentId ?? agentName ?? UNNAMED;
}

function schemaOf(operation: Of<"register">): string | undefined {
  return operation.schemaVersion && schemaKey(agentIdOf(operation), operation.schemaVersion);
}

/** False for a repeat of the request that finished it. Any other second finish is refused. */
function isOpen(record: Instance | SpanRecord, key: string | undefined, what: string): boolean {
  if (record.finishedAt === undefined) return true;
  if (key !== undefined && key === record.finishKey) return false;
  throw new AgentError("conflict", `The ${what} "${record.id}" has finished already.`, {
    details: { code: "invalid_action" },
  });
}

function taken({ id }: Operation, owner: string): AgentError {
  const [what, code] =
    id === undefined
      ? ["idempotency key", "idempotency_key_already_used"]
      : [`id "${id}"`, "invalid_value"];
  return new AgentError("conflict", `The ${what} belongs to ${owner}.`, { details: { code } });
}
