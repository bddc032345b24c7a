import type { Store } from "@shalejs/core";
import { openStore } from "@shalejs/store";

export const MILLENNIUM_MS = 1000 * 365 * 86_400_000;

/** Opens a store in which whatever is given a time to live gets a thousand years. */
export async function openLasting(url: string): Promise<Store> {
  const store = await openStore(url);
  const stretched = <Options extends { ttlMs?: number }>(options?: Options) =>
    options?.ttlMs === undefined ? options : { ...options, ttlMs: MILLENNIUM_MS };
  const put = store.put.bind(store);
  const append = store.append.bind(store);
  store.put = (space, key, value, options) => put(space, key, value, stretched(options));
  store.append = (space, key, values, options) => append(space, key, values, stretched(options));
  return store;
}
