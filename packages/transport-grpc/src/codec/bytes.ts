import { BinaryWriter } from "@bufbuild/protobuf/wire";
import { tooLarge } from "@shalejs/wire";

/** A writer keeps the buffer that it grew, so one that wrote more than this is let go. */
const MAX_KEPT_BYTES = 64 * 1024;

/** Kept between messages, since a new writer allocates a buffer four times over for a small one. */
let spare: BinaryWriter | undefined;

/** Encodes a protobuf message. Throws `too_large` past `maxBytes`. */
export function toBytes<T>(
  type: { encode(message: T, writer: BinaryWriter): BinaryWriter },
  message: T,
  maxBytes: number,
): Buffer {
  const writer = spare ?? new BinaryWriter();
  // If encoding throws, the writer holds half a message.
  spare = undefined;
  const bytes = type.encode(message, writer).finish();
  if (bytes.length <= MAX_KEPT_BYTES) spare = writer;
  if (bytes.length > maxBytes) throw tooLarge(maxBytes);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
