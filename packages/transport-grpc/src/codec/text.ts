import { type Fields, parseJson } from "@shalejs/wire";

const MAY_BE_JSON = /^\s*(?:["[{\d-]|true|false|null|NaN|Infinity)/;
/** Protobuf would turn half a surrogate pair into U+FFFD, and drop a leading byte-order mark. */
const UNSAFE_AS_UTF8 = /^\ufeff|\p{Surrogate}/u;
/** Python's JSON parser takes these too. */
const PYTHON_CONSTANT = /\b(?:NaN|Infinity)\b/;

/**
 * Content is a string field with no type marker, and every peer reads it as JSON if it can. So text
 * that would pass for JSON is quoted, and other text goes as it is.
 */
export function writeContent(content: unknown): string {
  if (typeof content !== "string" || UNSAFE_AS_UTF8.test(content)) return JSON.stringify(content);
  const ambiguous =
    MAY_BE_JSON.test(content) &&
    (PYTHON_CONSTANT.test(content) || readContent(content) !== content);
  return ambiguous ? JSON.stringify(content) : content;
}

export function readContent(text: string): unknown {
  if (!MAY_BE_JSON.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/**
 * Other servers do not quote text, and most of their chunks are pieces of one. Read as JSON, " 42"
 * would lose its space and break the text in two. So only a whole object or array is taken for JSON.
 */
export function readForeignChunk(text: string): unknown {
  return /^[[{]/.test(text) && /[\]}]$/.test(text) ? readContent(text) : text;
}

/** Maps hold only strings. Other values go as JSON text, and `jsonKeys` lists which. */
export function writeMap(fields: unknown): {
  map: Map<string, string>;
  jsonKeys: string[] | undefined;
} {
  const map = new Map<string, string>();
  let jsonKeys: string[] | undefined;
  for (const [key, value] of Object.entries(fields as Fields)) {
    const plain = typeof value === "string" && !UNSAFE_AS_UTF8.test(value);
    map.set(key, plain ? value : JSON.stringify(value));
    if (plain) continue;
    jsonKeys ??= [];
    jsonKeys.push(key);
  }
  return { map, jsonKeys };
}

export function readMap(map: Map<string, string>, jsonKeys: unknown): Fields {
  if (map.size === 0) return {};
  const isJson = new Set(Array.isArray(jsonKeys) ? jsonKeys : []);
  return Object.fromEntries(
    [...map].map(([key, text]) => [key, isJson.has(key) ? parseJson(text) : text]),
  );
}
