import { BinaryWriter } from "@bufbuild/protobuf/wire";
import { tooLarge } from "@shalejs/wire";

/**
 * A new writer allocates a buffer four times over for a small message, and up to six times the size
 * of a large one. So one is used again, and held weakly, since it keeps the buffer that it grew.
 */
let spare: WeakRef<BinaryWriter> | undefined;

/** Encodes a protobuf message. Throws `too_large` past `maxBytes`. */
export function toBytes<T>(
  type: { encode(message: T, writer?: BinaryWriter): BinaryWriter },
  message: T,
  maxBytes: number,
): Buffer {
  const kept = spare?.deref() ? spare : new WeakRef(new BinaryWriter());
  // If encoding throws, the writer holds half a message.
  spare = undefined;
  const bytes = type.encode(message, kept.deref()).finish();
  spare = kept;
  if (bytes.length > maxBytes) throw tooLarge(maxBytes);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
