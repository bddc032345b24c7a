import { createHash } from "node:crypto";
import { ProtobufTraceSerializer } from "@opentelemetry/otlp-transformer";

export const RUN_SPANS = 10;
export const BATCH_SPANS = 500;

const RUN_EVERY_MS = 100;
const RESOURCE = { attributes: { "service.name": "shop", "telemetry.sdk.language": "nodejs" } };
const SCOPE = { name: "@shalejs/observability" };
const HELPERS = ["search", "billing", "orders", "returns", "writer"];

type Span = Parameters<typeof ProtobufTraceSerializer.serializeRequest>[0][number];

export function traceIdOf(run: number): string {
  return createHash("md5").update(String(run)).digest("hex");
}

/** The spans of one export, as the SDK has them. The runs follow one another from `since` on. */
export function batchOf(batch: number, since: number): Span[] {
  const runs = BATCH_SPANS / RUN_SPANS;
  return Array.from({ length: runs }, (_, n) => spansOf(batch * runs + n, since)).flat();
}

export function encode(spans: Span[]): Uint8Array {
  return ProtobufTraceSerializer.serializeRequest(spans) as Uint8Array;
}

/** One agent calls three others, and each of those asks a model and runs a tool. */
function spansOf(run: number, since: number): Span[] {
  const traceId = traceIdOf(run);
  const contextOf = (n: number) => ({ traceId, spanId: traceId.slice(0, 15) + n, traceFlags: 1 });
  const timeOf = (ms: number) => {
    const at = since + run * RUN_EVERY_MS + ms;
    return [Math.floor(at / 1000), (at % 1000) * 1e6];
  };
  const marks = { "gen_ai.conversation.id": `session-${run >> 2}`, "user.id": `user-${run % 997}` };
  const span = (n: number, parent: number | undefined, name: string, attributes: object) =>
    ({
      name,
      kind: 0,
      spanContext: () => contextOf(n),
      parentSpanContext: parent === undefined ? undefined : contextOf(parent),
      startTime: timeOf(n),
      endTime: timeOf(20 + ((run * 37) % 400) - n),
      status: { code: n === 0 && run % 20 === 0 ? 2 : 0 },
      attributes: { ...marks, ...attributes },
      events: [],
      links: [],
      resource: RESOURCE,
      instrumentationScope: SCOPE,
    }) as unknown as Span;
  const call = (n: number, parent: number | undefined, agent: string) =>
    span(n, parent, `agent.${agent}.process`, { "gen_ai.agent.name": agent, "shale.attempt": 1 });

  const inner = [1, 4, 7].flatMap((n) => [
    span(n + 1, n, "chat small", {
      "gen_ai.operation.name": "chat",
      "gen_ai.request.model": "small",
      "gen_ai.usage.input_tokens": 400 + (run % 90),
      "gen_ai.usage.output_tokens": 60,
      "shale.cost_usd": 0.0004,
    }),
    span(n + 2, n, "execute_tool lookup", {
      "gen_ai.operation.name": "execute_tool",
      "gen_ai.tool.name": "lookup",
    }),
    call(n, 0, HELPERS[(run + n) % HELPERS.length] as string),
  ]);
  return [...inner, call(0, undefined, "support")];
}
