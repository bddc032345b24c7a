import type { QueueItem } from "@shalejs/core";

/** The first items, up to the one that takes their length to `maxChars`, and the room then left. */
export function takeChars(
  offered: readonly QueueItem[],
  maxChars: number,
): { items: QueueItem[]; room: number } {
  const items: QueueItem[] = [];
  let room = maxChars;
  for (const item of offered) {
    if (room <= 0) break;
    items.push(item);
    room -= item.text.length;
  }
  return { items, room };
}
