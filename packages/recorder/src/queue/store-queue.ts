import { AgentError, type Queue, type QueueItem, type Store } from "@shalejs/core";
import { checkOptions, rules } from "@shalejs/core/toolkit";
import { takeChars } from "./take-chars.ts";

export interface StoreQueueOptions {
  /** Tells this queue from others in the store. Give each process its own. Default: "recorder". */
  name?: string;
  /** Default: 1,000,000. */
  maxItems?: number;
}

/** In `["shale.queue", name]`: the entry `format`, the log `items`, and an entry for each note. */
const FORMAT = 1;
const LOG = "items";
const NOTE_TTL_MS = 7 * 24 * 3_600_000;
/** A store cannot stop a read at a length, so this is how far one can overshoot. */
const PAGE = 100;

/** A queue in a store, which outlives the process. Closing it leaves the store open. */
export function storeQueue(store: Store, options: StoreQueueOptions = {}): Queue {
  if (typeof store?.append !== "function") {
    throw new TypeError("storeQueue takes a store. Write storeQueue(await openStore(url)).");
  }
  checkOptions("storeQueue", options, { name: rules.text, maxItems: rules.count });
  const { name = "recorder", maxItems = 1_000_000 } = options;
  const space = ["shale.queue", name];
  let checked = false;

  async function checkFormat(): Promise<void> {
    if (checked) return;
    const found = await store.get(space, "format");
    if (found === undefined) await store.put(space, "format", FORMAT);
    else if (found.value !== FORMAT) {
      const problem = `The queue "${name}" has format ${found.value}, and this release reads format ${FORMAT}. Upgrade Shale.`;
      throw new AgentError("invalid_input", problem);
    }
    checked = true;
  }

  async function size(): Promise<number> {
    await checkFormat();
    const [first] = await store.read(space, LOG, { limit: 1 });
    const [last] = await store.read(space, LOG, { limit: 1, reverse: true });
    return first && last ? last.position - first.position + 1 : 0;
  }

  const close = async () => {};

  return {
    async push(texts) {
      const fitting = texts.slice(0, Math.max(0, maxItems - (await size())));
      if (fitting.length > 0) await store.append(space, LOG, fitting);
      return fitting.length;
    },
    async peek(limit, maxChars) {
      await checkFormat();
      const found: QueueItem[] = [];
      for (let room = maxChars, after = 0; room > 0 && found.length < limit; ) {
        const wanted = Math.min(PAGE, limit - found.length);
        const page = await store.read<string>(space, LOG, { after, limit: wanted });
        const offered = page.map(({ position, value }) => ({ id: String(position), text: value }));
        const taken = takeChars(offered, room);
        found.push(...taken.items);
        room = page.length < wanted ? 0 : taken.room;
        after = page.at(-1)?.position ?? after;
      }
      return found;
    },
    async remove(items) {
      const last = items.at(-1);
      if (last) await store.trim(space, LOG, Number(last.id));
    },
    size,
    async note(notes) {
      await Promise.all(
        [...notes].map(([key, text]) =>
          store.put(space, `note:${key}`, text, { ttlMs: NOTE_TTL_MS }),
        ),
      );
    },
    recall: (keys) =>
      Promise.all(keys.map(async (key) => (await store.get<string>(space, `note:${key}`))?.value)),
    close,
    [Symbol.asyncDispose]: close,
  };
}
