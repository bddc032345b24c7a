import type { Queue, QueueItem } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { LRUCache } from "lru-cache";
import { takeChars } from "./take-chars.ts";

export interface MemoryQueueOptions {
  /** Default: 20,000. */
  maxItems?: number;
  /** It is full once its items are this long in all. Default: 16,000,000. */
  maxChars?: number;
  /** Past this, the note that has gone unused longest is forgotten. Default: 100,000. */
  maxNotes?: number;
}

/** A queue in this process's memory. What it holds is lost when the process ends. */
export function memoryQueue(options: MemoryQueueOptions = {}): Queue {
  const { count } = rules;
  checkOptions("memoryQueue", options, { maxItems: count, maxChars: count, maxNotes: count });
  const { maxItems = 20_000, maxChars = 16_000_000, maxNotes = 100_000 } = options;
  const notes = new LRUCache<string, string>({
    // By size, since `max` would set aside all its room at once.
    maxSize: Math.min(maxNotes, Number.MAX_SAFE_INTEGER),
    sizeCalculation: () => 1,
  });
  const items: QueueItem[] = [];
  let [chars, lastId] = [0, 0];

  async function close(): Promise<void> {
    items.length = 0;
    chars = 0;
    notes.clear();
  }

  return {
    async push(texts) {
      const before = items.length;
      for (const text of texts) {
        if (items.length >= maxItems || chars >= maxChars) break;
        items.push({ id: String(++lastId), text });
        chars += text.length;
      }
      return items.length - before;
    },
    peek: async (limit, mostChars) => takeChars(items.slice(0, limit), mostChars).items,
    async remove(done) {
      const last = done.at(-1);
      const through = last ? items.findIndex(({ id }) => id === last.id) : -1;
      for (const { text } of items.splice(0, through + 1)) chars -= text.length;
    },
    size: async () => items.length,
    async note(added) {
      for (const [key, text] of added) notes.set(key, text);
    },
    recall: async (keys) => keys.map((key) => notes.get(key)),
    close,
    [Symbol.asyncDispose]: close,
  };
}
