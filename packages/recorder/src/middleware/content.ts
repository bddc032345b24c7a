import { notify } from "@shalejs/core/toolkit";
import { cut, toJson } from "../spans/payload.ts";
import type { Part, RecordingOptions } from "./options.ts";

/** Gives what may be recorded of some content, if anything. */
export type Capture = (part: Part, content: unknown) => unknown;

export function captureFor(agent: string, options: RecordingOptions): Capture {
  const { captureContent, redact, maxContentChars = 4096 } = options;
  if (!captureContent) return () => undefined;

  return (part, content) => {
    const isText = typeof content === "string";
    let kept: unknown = isText ? content : toJson(content);
    if (redact) {
      const text = kept as string;
      kept = undefined;
      notify(() => (kept = redact(text, { agent, part })), undefined);
    }
    if (typeof kept !== "string") return undefined;
    return isText || kept.length > maxContentChars ? cut(kept, maxContentChars) : restored(kept);
  };
}

/** Structured content stays so, unless its redaction is no longer JSON. */
function restored(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}
