import { randomBytes } from "node:crypto";
import { AgentError, type Call, type CallKey, callKey } from "@shalejs/core";
import { scoped } from "@shalejs/core/toolkit";
import type { Outbox } from "../delivery/outbox.ts";
import type { RecorderOptions } from "../options.ts";
import type { Problems } from "../problems.ts";
import type { Registry } from "../schemas/registry.ts";
import { payloadText } from "./payload.ts";
import type { RecordedSpan } from "./span.ts";

/** What all instances and spans of one recorder share. */
export class Context {
  readonly outbox: Outbox;
  readonly problems: Problems;
  readonly captureErrorText: boolean;
  /** `instance.span` puts its span in the scope, and the middleware puts its own on the call. */
  readonly key: CallKey<RecordedSpan> = callKey("recorded span");
  readonly #checks: Registry | undefined;
  readonly #maxPayloadChars: number;
  readonly #idPrefix = randomBytes(10).toString("hex");
  #ids = 0;

  constructor(options: RecorderOptions, outbox: Outbox, problems: Problems, schemas: Registry) {
    this.outbox = outbox;
    this.problems = problems;
    this.captureErrorText = options.captureErrorText ?? false;
    this.#checks = options.validate ? schemas : undefined;
    this.#maxPayloadChars = options.maxPayloadChars ?? 256_000;
  }

  /** 32 hexadecimal digits. A later id sorts after an earlier one. */
  newId(): string {
    return this.#idPrefix + (++this.#ids).toString(16).padStart(12, "0");
  }

  /** The innermost span around code that runs now under this call. */
  enclosing(call: Call | undefined): RecordedSpan | undefined {
    const [inScope, onCall] = [scoped(this.key), call?.get(this.key)];
    if (inScope === undefined || onCall === undefined) return inScope ?? onCall;
    return inScope.id > onCall.id ? inScope : onCall;
  }

  /** A copy of a payload as JSON. With `part`, it is checked if the recorder validates. */
  text(payload: unknown, name: string, part?: "params" | "result"): string {
    const text = payloadText(payload, this.#maxPayloadChars);
    const check = part && this.#checks?.checkOf(name, part);
    const misfit = check && !text.startsWith('{"not_recorded":') && check(JSON.parse(text));
    if (misfit) {
      const problem = `A "${name}" span does not fit its ${part} schema: ${misfit}.`;
      const code = part === "params" ? "invalid_input" : "invalid_output";
      this.problems.tell(new AgentError(code, problem, { details: { name, part } }));
    }
    return text;
  }

  misuse(problem: string): void {
    this.problems.tell(new AgentError("invalid_input", problem));
  }
}
