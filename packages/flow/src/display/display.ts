import type { Call, Message } from "@shalejs/core";
import type { ResultSource } from "../events.ts";

/** A place where results show. */
export interface Display {
  /** Begins to show one call. `call` is the one that the flow had when it made that call. */
  open(source: ResultSource, call: Call): Showing;
  /** Cuts off a call that still streams, and resolves when what was held back has been shown. */
  close(): Promise<void> | undefined;
}

/** One call on display. `abandon` always ends it, after its result if it has one. */
export interface Showing {
  delta(chunk: Message, from: ResultSource): Promise<void> | undefined;
  result(output: Message): Promise<void> | undefined;
  abandon(): void;
}

/** Where a call's chunk is from. If the agent is a flow too, its own results stay apart. */
export function sourceOf({ metadata }: Message, source: ResultSource): ResultSource {
  const { agent, step, phase } = metadata;
  if (typeof agent !== "string" || typeof step !== "string") return source;
  const label = typeof phase === "string" ? phase : source.phase;
  return { agent, step: `${source.step}.${step}`, phase: label };
}

/** Shows each call on both. */
export function both(first: Display, second: Display): Display {
  return {
    open(source, call) {
      const [one, other] = [first.open(source, call), second.open(source, call)];
      return {
        async delta(chunk, from) {
          await one.delta(chunk, from);
          await other.delta(chunk, from);
        },
        async result(output) {
          await one.result(output);
          await other.result(output);
        },
        abandon() {
          one.abandon();
          other.abandon();
        },
      };
    },
    async close() {
      await first.close();
      await second.close();
    },
  };
}
