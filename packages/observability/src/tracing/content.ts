import type { Span } from "@opentelemetry/api";
import { type Message, toAgentError } from "@shalejs/core";
import { encodeValue, notify } from "@shalejs/core/toolkit";

type Part = "input" | "output" | "error";

export interface ContentOptions {
  /** Puts the input, the reply and an error's text on the span. Default: false. */
  captureContent?: boolean;
  /**
   * Rewrites each captured text before it is cut to length. If it returns `undefined` or throws,
   * that text is left out. Default: none.
   */
  redact?: (text: string, about: { agent: string; part: Part }) => string | undefined;
  /** Where a captured text is cut. Default: 4,096. */
  maxContentChars?: number;
}

/** Runs a call, and records on its span what went in and what came out. */
export type Capture = (span: Span, input: Message, run: () => Promise<Message>) => Promise<Message>;

export function contentCapture(agent: string, options: ContentOptions): Capture {
  const { redact = (text) => text, maxContentChars = 4096 } = options;

  const record = (span: Span, part: Part, content: unknown) =>
    notify((text) => {
      const kept = redact(text, { agent, part });
      if (typeof kept === "string") span.setAttribute(`shale.${part}`, cut(kept, maxContentChars));
    }, asText(content));

  return async (span, input, run) => {
    record(span, "input", input.content);
    try {
      const output = await run();
      record(span, "output", output.content);
      return output;
    } catch (thrown) {
      record(span, "error", toAgentError(thrown).message);
      throw thrown;
    }
  };
}

export function asText(content: unknown): string {
  if (typeof content === "string") return content;
  try {
    return JSON.stringify(encodeValue(content).json);
  } catch {
    return "(not serialisable)";
  }
}

function cut(text: string, maxChars: number): string {
  if (text.length <= maxChars) return text;
  // Through a Buffer, as a slice would keep the whole text in memory while the span is queued.
  const start = text.slice(0, maxChars).replace(/[\uD800-\uDBFF]$/, "");
  return Buffer.from(`${start}…`).toString();
}
