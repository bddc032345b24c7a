import type { Awaitable, StandardSchema } from "@shalejs/core";
import type { BridgeCallOptions, BridgeContext } from "@shalejs/wire";
import { z } from "zod";

/** One request, as its method meets it. */
export interface Asked {
  readonly context: BridgeContext;
  /** Send notifications to the caller. There are none unless it accepts server-sent events. */
  readonly listeners: Pick<BridgeCallOptions, "onChunk" | "onProgress">;
}

export interface Method<Params = unknown> {
  /** What a caller needs, besides the scopes of any agent that it reaches. */
  readonly scopes: readonly string[];
  /** Without one, `run` checks the params, and its `invalid_input` is about them. */
  readonly params?: StandardSchema<Params>;
  /** The error code for `not_found`. */
  readonly notFound?: number;
  run(params: Params, asked: Asked): Awaitable<unknown>;
}

export type Methods = Readonly<Record<string, Method>>;

/** Gives `run` the type of its params. */
export function method<Params>(definition: Method<Params>): Method {
  return definition;
}

/** The `context` param: who asks, and on what terms. */
export interface Terms {
  session_id?: string | null;
  user?: string | null;
  delegate?: boolean;
  timeout_ms?: number;
  idempotency_key?: string;
  /** False if the client made the key up, and no caller chose it. */
  key_supplied?: boolean;
  model_settings?: Record<string, unknown>;
}

export const TERMS: z.ZodType<Terms | undefined> = z
  .object({
    session_id: z.string().nullable(),
    user: z.string().nullable(),
    delegate: z.boolean(),
    timeout_ms: z.number().min(0),
    idempotency_key: z.string().min(1),
    key_supplied: z.boolean(),
    model_settings: z.record(z.string(), z.unknown()),
  })
  .partial()
  .optional();

/** Any JSON value, `null` too, which must be there. */
export const CONTENT: z.ZodType<unknown> = z.custom(
  (value) => value !== undefined,
  "It is required",
);

export function callOptions(terms: Terms = {}): BridgeCallOptions {
  return {
    sessionId: terms.session_id ?? undefined,
    userId: terms.user ?? undefined,
    delegate: terms.delegate,
    timeoutMs: terms.timeout_ms,
    idempotencyKey: terms.idempotency_key,
    idempotencyKeySupplied: terms.key_supplied,
    modelSettings: terms.model_settings,
  };
}

/** Whose graphs and workflows a request is about. */
export function ownerOf(context: BridgeContext, terms: Terms = {}): string | undefined {
  return context.user(terms.user ?? undefined, terms.delegate);
}
