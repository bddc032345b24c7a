import type { AgentError, Call, ErrorCode, Message, Middleware } from "@shalejs/core";
import { budget } from "@shalejs/llm";
import {
  bulkhead,
  cache,
  circuitBreaker,
  type GuardCheck,
  type GuardOptions,
  guard,
  hedge,
  idempotent,
  type RateLimitOptions,
  type ResilientOptions,
  type RetryOptions,
  rateLimit,
  resilient,
  retry,
  timeout,
} from "@shalejs/middleware";
import { metrics, tracing } from "@shalejs/observability";
import { compile } from "./json-schema.ts";
import type { LayerName } from "./schema/layers.ts";

/** Options as a file gives them, where data stands in for each function. */
type Written<Options, Data> = Omit<Options, keyof Data> & Partial<Data>;
type WrittenRetry = Written<RetryOptions, { retryIf: readonly ErrorCode[] }>;
type WrittenRateLimit = Written<RateLimitOptions, { key: keyof typeof KEYS }>;
type WrittenGuard = Written<GuardOptions, { input: object; output: object }>;
type WrittenResilient = Written<
  ResilientOptions,
  { retry: WrittenRetry | false; rateLimit: WrittenRateLimit | false }
>;

const KEYS = {
  user: (_: Message, call: Call) => call.userId,
  // Callers choose their session ids, so one user must not be able to spend another's.
  session: (_: Message, call: Call) => JSON.stringify([call.userId, call.sessionId]),
};

const CREATE: Readonly<Record<LayerName, (options: object) => Middleware>> = {
  timeout,
  circuitBreaker,
  bulkhead,
  cache,
  idempotent,
  hedge,
  budget,
  metrics,
  tracing,
  retry: (options) => retry(retryOptions(options)),
  rateLimit: (options) => rateLimit(rateLimitOptions(options)),
  resilient: (options: WrittenResilient) =>
    resilient({
      ...options,
      retry: options.retry && retryOptions(options.retry),
      rateLimit: options.rateLimit && rateLimitOptions(options.rateLimit),
    }),
  guard({ input, output, ...options }: WrittenGuard) {
    if (!input && !output) throw new Error("Give a JSON Schema as input, output or both.");
    return guard({ ...options, input: input && check(input), output: output && check(output) });
  },
};

/** Makes a layer from options that have passed the schema. */
export function createLayer(name: LayerName, options: object): Middleware {
  return CREATE[name](options);
}

/** Makes `retryIf` or `fallbackIf` from a list of error codes. */
export function hasCode(codes: readonly ErrorCode[]): (error: AgentError) => boolean {
  return ({ code }) => codes.includes(code);
}

function retryOptions({ retryIf, ...options }: WrittenRetry): RetryOptions {
  return { ...options, retryIf: retryIf && hasCode(retryIf) };
}

function rateLimitOptions({ key, ...options }: WrittenRateLimit): RateLimitOptions {
  return { ...options, key: key && KEYS[key] };
}

function check(schema: object): GuardCheck {
  const problemsOf = compile(schema);
  return ({ content }) => problemsOf(content) ?? true;
}
