import { SpanKind } from "@opentelemetry/api";
import { InMemorySpanExporter } from "@opentelemetry/sdk-trace";
import { message, wrap } from "@shalejs/core";
import { initTracing, tracing } from "@shalejs/observability";
import { expect, test } from "vitest";
import { llm } from "./index.ts";
import { scriptedModel } from "./testing/index.ts";

test("spans follow the GenAI conventions, and hold no content", async () => {
  const exporter = new InMemorySpanExporter();
  const sdk = initTracing({ serviceName: "test", exporter });
  const usage = { inputTokens: 40, outputTokens: 6 };
  const model = scriptedModel([
    { toolCalls: [{ name: "find", input: { what: "s3cret" } }], usage },
    { text: "s3cret", usage },
  ]);
  const tools = { find: () => Promise.reject(new Error("s3cret")) };
  const agent = llm({ name: "helper", model, tools, instructions: "s3cret", temperature: 0 });
  await wrap(agent, tracing()).process(message("s3cret"), { sessionId: "s1" });
  await sdk.flush();
  const spans = [...exporter.getFinishedSpans()];
  await sdk.close();

  const nameOf = (id?: string) => spans.find((span) => span.spanContext().spanId === id)?.name;
  expect(spans.map((span) => [span.name, nameOf(span.parentSpanContext?.spanId)])).toEqual([
    ["chat model", "invoke_agent helper"],
    ["execute_tool find", "invoke_agent helper"],
    ["chat model", "invoke_agent helper"],
    ["invoke_agent helper", "agent.helper.process"],
    ["agent.helper.process", undefined],
  ]);
  expect(spans[0].kind).toBe(SpanKind.CLIENT);
  expect(spans[0].attributes).toMatchObject({
    "gen_ai.operation.name": "chat",
    "gen_ai.provider.name": "scripted",
    "gen_ai.request.model": "model",
    "gen_ai.request.temperature": 0,
    "gen_ai.response.finish_reasons": ["tool-calls"],
    "gen_ai.usage.input_tokens": 40,
  });
  expect(spans[1].attributes).toMatchObject({
    "gen_ai.tool.call.id": "call_1",
    "error.type": "failed",
  });
  expect(spans[3].attributes).toMatchObject({
    "gen_ai.conversation.id": "s1",
    "gen_ai.usage.output_tokens": 12,
  });
  const recorded = spans.map(({ attributes, events, status }) => [attributes, events, status]);
  expect(JSON.stringify(recorded)).not.toContain("s3cret");
});
