import { BinaryReader } from "@bufbuild/protobuf/wire";
import { malformed } from "@shalejs/wire";

/** Field 101, with a length: the tag, and its two bytes. */
const TAG = 810;
const TAG_BYTES = [0xaa, 0x06] as const;
/** The tag, and a length of up to three bytes. */
const HEAD_BYTES = 5;
const MAX_MESSAGES = 256;
const MAX_BYTES = 64 * 1024;

/**
 * Takes messages off the front of a queue, and gives them as one. grpc-js waits for each message's
 * own system call before it sends the next, which would be half the cost of a call.
 */
export function takeBundle(
  queue: Buffer[],
  maxMessageBytes: number,
): { message: Buffer; bytes: number } {
  const limit = Math.min(MAX_BYTES, maxMessageBytes);
  let [count, size] = [0, 0];
  for (const { length } of queue) {
    if (count === MAX_MESSAGES || size + HEAD_BYTES + length > limit) break;
    count++;
    size += HEAD_BYTES + length;
  }
  if (count < 2) {
    const message = queue.shift() as Buffer;
    return { message, bytes: message.length };
  }

  const bundle = Buffer.allocUnsafe(size);
  let at = 0;
  for (const message of queue.splice(0, count)) {
    bundle[at++] = TAG_BYTES[0];
    bundle[at++] = TAG_BYTES[1];
    let rest = message.length;
    for (; rest >= 0x80; rest >>= 7) bundle[at++] = 0x80 | (rest & 0x7f);
    bundle[at++] = rest;
    at += message.copy(bundle, at);
  }
  return { message: bundle.subarray(0, at), bytes: size - count * HEAD_BYTES };
}

/** The messages in a bundle, or else just this one. */
export function unbundle(message: Uint8Array): Uint8Array[] {
  if (message[0] !== TAG_BYTES[0] || message[1] !== TAG_BYTES[1]) return [message];
  const reader = new BinaryReader(message);
  const messages: Uint8Array[] = [];
  try {
    while (reader.pos < reader.len) {
      if (reader.uint32() !== TAG || messages.push(reader.bytes()) > MAX_MESSAGES)
        throw new RangeError();
    }
  } catch {
    throw malformed(`it is not a bundle of up to ${MAX_MESSAGES} messages`);
  }
  return messages;
}
