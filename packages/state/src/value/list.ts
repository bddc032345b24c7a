import { isSame } from "./equal.ts";

/** Below this length a plain copy costs less than the look-up that would save it. */
const LONG = 64;

/**
 * For each long list made by `appended`, an unfrozen array that starts with the same items. V8
 * copies that in one block, up to 50 times faster than a frozen one, and two lists that share it
 * are known to start alike without a look at their items.
 */
const backing = new WeakMap<readonly unknown[], unknown[]>();

/** A frozen list of the items of both. */
export function appended(list: readonly unknown[], items: readonly unknown[]): readonly unknown[] {
  if (list.length < LONG) return Object.freeze([...list, ...items]);
  let all = backing.get(list);
  if (all?.length !== list.length) all = [...list];
  for (const item of items) all.push(item);
  const result = Object.freeze(all.slice());
  backing.set(result, all);
  return result;
}

/** Whether a list begins with all the items of another. */
export function startsWith(list: readonly unknown[], start: readonly unknown[]): boolean {
  if (list.length < start.length) return false;
  const all = start.length > LONG ? backing.get(start) : undefined;
  if (all !== undefined && all === backing.get(list)) return true;
  const items = all ?? start;
  for (let i = 0; i < start.length; i++) if (!isSame(list[i], items[i])) return false;
  return true;
}
