import { AgentError } from "@shalejs/core";
import type { Database } from "@shalejs/store/sql";
import { isFields } from "@shalejs/wire";
import { z } from "zod";
import { json, type Request, type Route } from "../http/route.ts";
import type { Intake } from "../ingest/intake.ts";
import { failure, refusal, success } from "./answers.ts";
import { noInstance, type Outcome } from "./books.ts";
import { type Operation, parsed, readOperation } from "./operations.ts";
import { readInstance } from "./tables.ts";

const MAX_ITEMS = 1000;

const BULK = z.object({
  items: z
    .array(z.looseObject({ idempotency_key: z.string().min(8).max(128) }))
    .min(1)
    .max(MAX_ITEMS)
    .refine(
      (items) => new Set(items.map((item) => item.idempotency_key)).size === items.length,
      "each must have its own idempotency_key",
    ),
});

/** The routes that Prefactor's clients and Shale's recorder use. */
export function prefactorRoutes(database: Database, intake: Intake): Route[] {
  /** `idField` is where a bulk item has what the path has here. */
  const single = (path: string, type: string, idField?: string) =>
    route("POST", path, async (request) => {
      const body = (await request.json()) ?? {};
      const whole = idField && isFields(body) ? { ...body, [idField]: request.param("id") } : body;
      const operations = [readOperation(type, whole)];
      const { outcomes, error } = await intake.apply(operations, (await request.bytes()).length);
      if (error) throw error;
      return success(outcomes[0] as Outcome, payloadsFor(request));
    });
  const ofInstance = (action: string) =>
    single(`/agent_instance/:id/${action}`, `agent_instances/${action}`, "agent_instance_id");

  return [
    // `shale` tells the recorder that it may use its own ids, bulk, and the key `shale` in payloads.
    route("GET", "/ping", async () => ({ status: "success", details: { shale: { v: 1 } } })),
    single("/agent_instance/register", "agent_instances/register"),
    ...["start", "finish", "record_quality"].map(ofInstance),
    route("GET", "/agent_instance/:id", async (request) => {
      const instance = await readInstance(database, request.param("id"));
      if (instance === undefined) throw noInstance(request.param("id"));
      return success({ instance }, payloadsFor(request));
    }),
    single("/agent_spans", "agent_spans/create"),
    single("/agent_spans/:id/finish", "agent_spans/finish", "agent_span_id"),
    route("POST", "/bulk", (request) => bulk(request, intake)),
  ];
}

/** Items run in order. The first that fails is reported, and those after it are left out. */
async function bulk(request: Request, intake: Intake): Promise<object> {
  const { items } = parsed(BULK, await request.json());
  const operations: Operation[] = [];
  let unread: AgentError | undefined;
  try {
    for (const item of items) operations.push(readOperation(item._type, item));
  } catch (error) {
    if (!(error instanceof AgentError)) throw error;
    unread = error;
  }
  const size = (await request.bytes()).length;
  const { outcomes, error = unread } = await intake.apply(operations, size);
  // Payloads would double the traffic.
  const results = outcomes.map((outcome) => success(outcome, "none"));
  if (error) results.push(failure(error));
  const outputs = results.map((result, n) => [items[n]?.idempotency_key, result]);
  return { status: "success", outputs: Object.fromEntries(outputs) };
}

/** A repeat is answered with what is stored, which may be another sender's. */
function payloadsFor({ principal }: Request): "whole" | "empty" {
  return principal === undefined || principal.scopes.includes("runs:read") ? "whole" : "empty";
}

function route(
  method: Route["method"],
  path: string,
  answer: (request: Request) => Promise<object>,
): Route {
  return {
    method,
    path: `/api/v1${path}`,
    scope: "runs:write",
    handle: (request) => answer(request).then(json),
    refuse: refusal,
  };
}
