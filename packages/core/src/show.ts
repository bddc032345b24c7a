/** Names a value in an error message. Only short, simple values are quoted. */
export function show(value: unknown): string {
  if (typeof value === "string")
    return value.length <= 40 ? JSON.stringify(value) : "a long string";
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return value.length === 0 ? "an empty array" : "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Like `show`, for message content, which must stay out of errors and so out of logs. */
export function showType(value: unknown): string {
  return typeof value === "object" || value === undefined ? show(value) : `a ${typeof value}`;
}
