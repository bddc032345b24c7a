import { type Fields, isFields } from "@shalejs/wire";
import { preview, storable } from "../storage/text.ts";

const MAX_CHARS = 500;

/**
 * Fills each `{{field}}` or `{{field.inner}}` from the result, or else from the parameters. Liquid's
 * filters are passed over. A template with its tags gives nothing, since it could only mislead.
 */
export function render(template: string, payload: Fields, result: Fields = {}): string | undefined {
  if (template.includes("{%")) return undefined;
  const sources = [result, payload, { params: payload, result }];
  const text = template.replace(/\{\{-?([^{}]*?)-?\}\}/g, (_, inside: string) => {
    const path = (inside.split("|")[0] as string).split(/[\s.[\]]+/).filter(Boolean);
    const values = sources.map((source) => path.reduce(fieldOf, source));
    const value = path.length > 0 ? values.find((found) => found !== undefined) : undefined;
    return preview(value, MAX_CHARS) ?? "";
  });
  return storable(text.trim(), MAX_CHARS) || undefined;
}

function fieldOf(value: unknown, name: string): unknown {
  const isHolder = isFields(value) || Array.isArray(value);
  return isHolder && Object.hasOwn(value, name) ? Reflect.get(value, name) : undefined;
}
