import { message, usageOf } from "@shalejs/core";
import { simulateReadableStream } from "ai";
import { expect, test } from "vitest";
import { llm } from "../index.ts";

const end = {
  finishReason: "length",
  usage: { inputTokens: 10, outputTokens: 4, totalTokens: 14, cachedInputTokens: 6 },
};
const warnings = [{ type: "unsupported-setting", setting: "topK" }];
const chunks = [
  { type: "stream-start", warnings },
  { type: "text-delta", id: "1", delta: "Hello." },
  { type: "finish", ...end },
];
const model = {
  specificationVersion: "v2",
  provider: "older",
  modelId: "small",
  doGenerate: async () => ({ content: [{ type: "text", text: "Hello." }], warnings, ...end }),
  doStream: async () => ({ stream: simulateReadableStream({ chunks }) }),
};

test.each([{}, { onChunk() {} }])(
  "a model for AI SDK 5 answers and is counted (%#)",
  async (how) => {
    const prices = { inputPerMillion: 1e6, outputPerMillion: 1e6, cacheReadPerMillion: 0 };
    const events = [];
    const output = await llm({ name: "a", model, prices }).process(message("hi"), {
      ...how,
      onEvent: (event) => events.push(event),
    });
    expect([output.content, output.metadata.finishReason]).toEqual(["Hello.", "length"]);
    expect(usageOf(output)).toEqual({ requests: 1, inputTokens: 10, outputTokens: 4, costUsd: 8 });
    expect(events.at(-1)).toMatchObject({
      type: "model.unsupported",
      attributes: { feature: "topK" },
    });
  },
);
