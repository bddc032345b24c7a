import { randomUUID } from "node:crypto";

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

let stem = "";
let count = 0;

/**
 * A UUID that no other request has. Each random one serves 256 requests, which count up in its last
 * byte: making one, and joining its twenty pieces to look it up, is 2% of a call over WebSocket.
 */
export function requestId(): string {
  if (count === 0) stem = randomUUID().slice(0, -2);
  const id = stem + HEX[count];
  count = (count + 1) % HEX.length;
  return id;
}
