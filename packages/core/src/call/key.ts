import { processWide } from "./process-wide.ts";

/** Names a typed value that rides on a call inside one process. */
export interface CallKey<T> {
  readonly name: string;
  /** Pairs the key with a value, for `call.with({ values: [key.is(value)] })`. */
  is(value: T): CallValue;
}

export type CallValue = readonly [key: object, value: unknown];

/** Makes a key for `call.get`. Two keys are different even if they have the same name. */
export function callKey<T>(name: string): CallKey<T> {
  const key: CallKey<T> = { name, is: (value) => [key, value] };
  return key;
}

processWide.contextKey ??= callKey("context");

/**
 * The key for what the application hands to tools and hooks, such as a tenant's database. Such a
 * value can change the reply, so a call that has one bypasses a `cache` that has no `key` of its own.
 */
export const contextKey: CallKey<unknown> = processWide.contextKey;
