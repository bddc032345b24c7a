import type { Agent } from "@shalejs/core";

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (description: string, schema: object) => ({
  description,
  content: { "application/json": { schema } },
});
const object = (properties: object, ...required: string[]) => ({
  type: "object",
  properties,
  required,
});

const TEXT = { type: "string" };
const MESSAGE_FIELDS = {
  role: { enum: ["user", "agent", "assistant", "system", "tool"] },
  content: { description: "Any JSON value. `GET /agents` has each agent's schema." },
  metadata: { type: "object" },
  timestamp: { type: "string", format: "date-time" },
};
const FAILURE = json("A failure. The status and Retry-After follow its code.", ref("Failure"));

/** Describes the plain form of the HTTP routes, in OpenAPI 3.1. */
export function openApi(agents: readonly Agent[], secured: boolean): object {
  const names = agents.map(({ name }) => name);
  const request = object(
    {
      ...MESSAGE_FIELDS,
      agent: { ...TEXT, ...(names.length > 0 && { enum: names }) },
      sessionId: TEXT,
      timeoutMs: { type: "number", minimum: 0 },
    },
    ...(names.length > 1 ? ["agent", "content"] : ["content"]),
  );
  const call = (operationId: string, summary: string, success: object) => ({
    post: {
      operationId,
      summary,
      parameters: [{ name: "Idempotency-Key", in: "header", schema: TEXT }],
      requestBody: { required: true, ...json("A message.", ref("Request")) },
      responses: { 200: success, default: FAILURE },
    },
  });
  const get = (operationId: string, summary: string, rest: object) => ({
    get: { operationId, summary, responses: { 200: json(summary, { type: "object" }) }, ...rest },
  });
  const open = { security: [] };

  return {
    openapi: "3.1.0",
    info: { title: "Shale agents", version: "1.0" },
    servers: [{ url: "." }],
    ...(secured && { security: [{ bearer: [] }] }),
    paths: {
      "/process": call("process", "Calls an agent.", json("The reply.", ref("Message"))),
      "/stream": call("stream", "Calls an agent, and streams its chunks.", {
        description:
          "A message for each chunk, then an `end` event with the reply, or an `error` event.",
        content: { "text/event-stream": { schema: TEXT } },
      }),
      "/agents": get("agents", "Lists the agents that the caller may call.", {}),
      "/health": get("health", "Reports health.", open),
      "/ready": get("ready", "Says whether the server takes new calls.", open),
      "/live": get("live", "Says that the process runs.", open),
    },
    components: {
      ...(secured && { securitySchemes: { bearer: { type: "http", scheme: "bearer" } } }),
      schemas: {
        Request: request,
        Message: object(MESSAGE_FIELDS, ...Object.keys(MESSAGE_FIELDS)),
        Failure: object(
          {
            error: object(
              {
                code: TEXT,
                message: TEXT,
                retryable: { type: "boolean" },
                retryAfterMs: { type: "number" },
                details: { type: "object" },
              },
              "code",
              "message",
            ),
          },
          "error",
        ),
      },
    },
  };
}
