import type { AgentError, Call, Message, Middleware } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { type HooksOptions, hooks } from "@shalejs/middleware";
import type { Operation } from "../operation.ts";
import { traceIdOf } from "../report/record.ts";
import type { Run } from "./run.ts";

type HookResult = ReturnType<NonNullable<HooksOptions["before"]>>;

/** Your own code around each attempt of each operation. It keeps the rules of `hooks`. */
export interface Interceptor {
  /** Sees the input as fixes have left it. A returned message replaces it. */
  before?(input: Message, context: InterceptContext): HookResult;
  /** A returned message replaces the reply. */
  after?(output: Message, context: InterceptContext): HookResult;
  /** A returned message becomes the reply, unless a chunk was delivered or the call is cancelled. */
  onError?(error: AgentError, context: InterceptContext): HookResult;
}

export interface InterceptContext {
  readonly operation: Operation;
  readonly sessionId: string | undefined;
  readonly traceId: string | undefined;
  /** Counts from 1. */
  readonly attempt: number;
  /** The ids of the fixes that have acted so far, here and on the operations around this one. */
  readonly appliedFixes: readonly string[];
  /** The failure's class, in `onError`. */
  readonly errorCode: string | undefined;
  readonly call: Call;
}

export function checkInterceptor(interceptor: Interceptor): void {
  const ruleFor = { before: rules.function, after: rules.function, onError: rules.function };
  // An instance of a class has fields of its own.
  const plain = interceptor == null || Object.getPrototypeOf(interceptor) === Object.prototype;
  const { before, after, onError } = Object(interceptor);
  const hooked =
    plain || !rules.object.test(interceptor) ? interceptor : { before, after, onError };
  checkOptions("An interceptor", hooked, ruleFor);
}

export function interceptorLayer(own: Interceptor, runOf: (call: Call) => Run): Middleware {
  const contextOf = (call: Call, error?: AgentError): InterceptContext => {
    const run = runOf(call);
    return {
      operation: run.operation,
      sessionId: call.sessionId,
      traceId: traceIdOf(call),
      attempt: run.call.attempt + run.retries,
      appliedFixes: run.applied,
      errorCode: error && run.classify(error),
      call,
    };
  };
  return hooks({
    before: (input, call) => own.before?.(input, contextOf(call)),
    after: (output, call) => own.after?.(output, contextOf(call)),
    onError: (error, call) => own.onError?.(error, contextOf(call, error)),
  });
}
