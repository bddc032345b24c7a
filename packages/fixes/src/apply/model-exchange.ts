// The little that fixes need to know of what `@shalejs/llm` sends to a model and gets back.

export interface ModelRequest {
  readonly prompt: readonly { readonly role: string; readonly content: string | readonly Part[] }[];
  readonly settings?: object;
}

export interface ModelResponse {
  readonly parts: readonly Part[];
  readonly finishReason: string;
  readonly model: string;
}

export interface Part {
  readonly type: string;
  readonly text?: string;
  /** A tool call's arguments. In a response they are JSON text. */
  readonly input?: unknown;
  /** A tool's result. */
  readonly output?: { readonly value?: unknown };
}

export function isModelRequest(content: unknown): content is ModelRequest {
  const { prompt } = Object(content);
  return Array.isArray(prompt) && prompt.every((entry) => typeof entry?.role === "string");
}

export function isModelResponse(content: unknown): content is ModelResponse {
  const { parts, finishReason } = Object(content);
  return Array.isArray(parts) && typeof finishReason === "string";
}

export function modelResponse(model: string, answer: unknown): ModelResponse {
  const text = typeof answer === "string" ? answer : JSON.stringify(answer);
  return { parts: [{ type: "text", text }], finishReason: "stop", model };
}
