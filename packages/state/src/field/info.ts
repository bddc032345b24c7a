import { z } from "zod";
import type { Reducer } from "../reducers/reducer.ts";
import { reducers } from "../reducers/reducers.ts";
import type { Field } from "./field.ts";
import { defOf, type ZodType } from "./zod-type.ts";

/** What a schema tells of one of its stored fields. */
export interface FieldInfo {
  /** For a nested state, an object of its fields. */
  readonly type: ZodType;
  /** `undefined` when an update replaces the value. */
  readonly reducer: Reducer<unknown> | undefined;
  readonly shared: boolean;
  readonly encrypted: boolean;
  /** Whether `create` must be given a value for it. */
  readonly required: boolean;
  /** The `default` option as it was given. */
  readonly default: unknown;
  readonly description: string | undefined;
  readonly metadata: Readonly<Record<string, unknown>>;
  /** `undefined` when all may read it. */
  readonly readers: readonly string[] | undefined;
  readonly writers: readonly string[] | undefined;
}

export type Options = Field["~field"]["options"];

export function infoOf(type: ZodType, options: Options): FieldInfo {
  const { reducer, shared = false, encrypted = false, readers, writers } = options;
  return Object.freeze({
    type,
    reducer: reducer === reducers.replace ? undefined : (reducer as FieldInfo["reducer"]),
    shared,
    encrypted,
    required: options.default === undefined && !mayBeAbsent(type),
    default: options.default,
    description: options.description ?? z.globalRegistry.get(type)?.description,
    metadata: Object.freeze({ ...options.metadata }),
    readers: readers && Object.freeze([...readers]),
    writers: writers && Object.freeze([...writers]),
  });
}

function mayBeAbsent(type: ZodType): boolean {
  return type._zod.optin !== undefined || ["unknown", "any"].includes(defOf(type).type);
}
