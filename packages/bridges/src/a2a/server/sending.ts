import type { SendMessageRequest } from "@a2a-js/sdk";
import { type BridgeCallOptions, type Fields, isFields } from "@shalejs/wire";
import { z } from "zod";
import { META, type TaskMessage } from "../protocol.ts";
import { badParams, ProtocolError } from "./refusal.ts";

/** How the caller gets the outcome: in the response, in a stream, or by asking later. */
export type Manner = "wait" | "stream" | "background";

/** A message that has been checked, and the terms of its call. */
export interface Sending {
  readonly message: TaskMessage;
  readonly manner: Manner;
  readonly options: BridgeCallOptions;
  readonly chunks: boolean;
}

/** As long as a session id or an idempotency key may be. */
const KEY = z.string().min(1).max(4096);
const KINDS = ["text", "data", "raw", "url"] as const;

/** The SDK would make a string of any text, and bytes of anything. */
const PART = z
  .object({
    text: z.string().nullish(),
    data: z.unknown().optional(),
    raw: z
      .string()
      .refine((raw) => !/[^\w+/=-]/.test(raw), "It must be base64")
      .nullish(),
    url: z.string().nullish(),
  })
  .refine(
    (part) => KINDS.filter((kind) => part[kind] != null).length === 1,
    "It needs exactly one of text, data, raw and url, and not as null",
  );

const SENT = z.object({
  message: z.object({ parts: z.array(PART).min(1) }),
  metadata: z
    .object({
      [META.call]: z
        .object({
          timeout_ms: z.number().min(0),
          idempotency_key: z.string().min(1),
          key_supplied: z.boolean(),
          model_settings: z.record(z.string(), z.unknown()),
          chunks: z.boolean(),
          attached: z.boolean(),
        })
        .partial()
        .optional(),
    })
    .nullish(),
});

const READ = z.object({
  message: z.object({
    messageId: KEY,
    contextId: KEY.optional(),
    role: z.literal("ROLE_USER"),
    metadata: z.object({ [META.pause]: z.string().optional() }).optional(),
  }),
});

/** `message` is the request's own as the SDK writes it, and `body` is the request as it was sent. */
export function readSending(
  { configuration }: SendMessageRequest,
  message: unknown,
  body: unknown,
  streamed: boolean,
): Sending {
  const sent = checked(SENT, isFields(body) ? body.params : undefined);
  const { messageId } = checked(READ, { message }).message;
  if (configuration?.taskPushNotificationConfig) throw noPush();

  const terms = sent.metadata?.[META.call] ?? {};
  const manner = streamed ? "stream" : configuration?.returnImmediately ? "background" : "wait";
  const options = {
    timeoutMs: terms.timeout_ms,
    idempotencyKey: terms.idempotency_key ?? messageId,
    idempotencyKeySupplied: terms.key_supplied ?? false,
    modelSettings: terms.model_settings as Fields | undefined,
    // The protocol lets a client leave a stream and subscribe again.
    independent: manner === "background" || (streamed && !terms.attached),
  };
  const chunks = streamed && terms.chunks !== false;
  return { message: message as TaskMessage, manner, options, chunks };
}

export function noPush(): ProtocolError {
  const problem = "This server sends no push notifications. Subscribe to the task, or poll it.";
  return new ProtocolError("PushNotificationNotSupportedError", problem);
}

function checked<T>(schema: z.ZodType<T>, params: unknown): T {
  const { data, error } = schema.safeParse(params);
  const [issue] = error?.issues ?? [];
  if (!issue) return data as T;
  throw badParams(`${["params", ...issue.path].join(".")}: ${issue.message}.`);
}
