import type { TurnRecord } from "./format.ts";

export interface SizedRecord {
  readonly record: TurnRecord;
  /** About how much memory it takes. */
  readonly bytes: number;
}

const OBJECT_BYTES = 64;
const SLOT_BYTES = 16;

export function sized(record: TurnRecord): SizedRecord {
  return { record, bytes: sizeOf(record) };
}

/** The value has been through the codec, so it has no cycle and a bounded depth. */
function sizeOf(value: unknown): number {
  if (typeof value === "string") return SLOT_BYTES + value.length;
  if (typeof value !== "object" || value === null) return SLOT_BYTES;
  if (value instanceof Uint8Array) return OBJECT_BYTES + value.byteLength;
  let bytes = OBJECT_BYTES;
  if (Symbol.iterator in value) {
    for (const item of value as Iterable<unknown>) bytes += sizeOf(item);
  } else {
    for (const key in value) bytes += key.length + sizeOf(Reflect.get(value, key));
  }
  return bytes;
}
