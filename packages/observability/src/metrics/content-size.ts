/** How many values are measured. The rest of a list is taken to be like its start. */
const MAX_VISITS = 256;
/** Lists that share their items can multiply an estimate beyond anything real. */
const MAX_BYTES = 2 ** 32;

/**
 * The size of content in bytes: exact for text and bytes, and near that of its JSON for the rest.
 * It serialises nothing, and never throws.
 */
export function contentSize(content: unknown): number {
  if (typeof content === "string") return Buffer.byteLength(content);
  try {
    return Math.min(Math.round(sizeOf(content, { visits: 0, path: [] })), MAX_BYTES);
  } catch {
    // A getter or a proxy threw.
    return 0;
  }
}

interface Walk {
  visits: number;
  readonly path: object[];
}

function sizeOf(value: unknown, walk: Walk): number {
  walk.visits++;
  if (typeof value === "string") return Buffer.byteLength(value) + '""'.length;
  if (value === undefined || typeof value === "function") return 0;
  if (typeof value !== "object" || value === null) return String(value).length;
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return value.byteLength;
  if (value instanceof Date) return '"2000-01-01T00:00:00.000Z"'.length;
  if (walk.path.includes(value)) return 0;

  walk.path.push(value);
  const size = sizeOfMembers(value, walk);
  walk.path.pop();
  return size;
}

function sizeOfMembers(value: object, walk: Walk): number {
  const measure = (item: unknown) => sizeOf(item, walk);
  if (Array.isArray(value)) return sample(value, value.length, measure, walk);
  if (value instanceof Map || value instanceof Set) return sample(value, value.size, measure, walk);
  const keys = Object.keys(value);
  const property = (key: string) => key.length + '"":'.length + measure(Reflect.get(value, key));
  return sample(keys, keys.length, property, walk);
}

function sample<T>(
  items: Iterable<T>,
  count: number,
  measure: (item: T) => number,
  walk: Walk,
): number {
  let bytes = 0;
  let measured = 0;
  for (const item of items) {
    if (walk.visits >= MAX_VISITS) break;
    bytes += measure(item);
    measured++;
  }
  const punctuation = Math.max(count + 1, 2);
  return punctuation + (measured === 0 ? 0 : (bytes / measured) * count);
}
