import { checkOptions, rules } from "@shalejs/core/toolkit";
import { RecordedInstance } from "../spans/instance.ts";
import type { Instance } from "../spans/types.ts";

export type Part = "input" | "output" | "error";

export interface RecordingOptions {
  /** Records into this. Default: the enclosing span's instance, or else a new one for the call. */
  instance?: Pick<Instance, "id" | "finish">;
  /** The agent of a new instance. Default: the name of what is wrapped. */
  agentId?: string;
  /** Its version. Default: "unversioned". */
  version?: string;
  /** Records the input, the reply and an error's text. Default: false. */
  captureContent?: boolean;
  /**
   * Rewrites each captured text before it is cut to length. Structured content comes as JSON. If it
   * returns `undefined` or throws, that text is left out. Default: none.
   */
  redact?: (text: string, about: { agent: string; part: Part }) => string | undefined;
  /** Where a captured text is cut. Default: 4,096. */
  maxContentChars?: number;
}

export function checkRecordingOptions(options: RecordingOptions): void {
  checkOptions("recorder.middleware", options, {
    instance: {
      expected: "what `await recorder.createInstance()` gave",
      test: (value) => value instanceof RecordedInstance,
    },
    agentId: rules.text,
    version: rules.text,
    captureContent: rules.boolean,
    redact: rules.function,
    maxContentChars: rules.count,
  });
}
