import { isFields } from "@shalejs/wire";
import { META, type Part } from "./protocol.ts";

/** A file part as content. Shale never fetches a `url`. */
export type A2AFile = {
  readonly type: "file";
  readonly filename?: string;
  readonly mediaType?: string;
} & (
  | { readonly bytes: Uint8Array; readonly url?: undefined }
  | { readonly url: string; readonly bytes?: undefined }
);

/** Content as one part or more. `json` makes plain JSON of them, with base64 for bytes. */
export function partsOf(content: unknown, json: (value: unknown) => unknown): Part[] {
  const items = Array.isArray(content) && content.some(isFile) ? content : [content];
  return json(items.map(partOf)) as Part[];
}

/** Texts alone are joined by `separator`. One part is its value, and several are a list. */
export function contentOf(parts: readonly Part[], separator = "\n"): unknown {
  return combined(parts.map(readPart), parts.every(isText), separator);
}

/** The same for values that are read already. */
export function combined(values: readonly unknown[], text: boolean, separator: string): unknown {
  if (values.length < 2) return values[0] ?? null;
  return text ? values.join(separator) : values;
}

export function isText(part: Part | undefined): part is Part & { text: string } {
  return part?.text !== undefined && !part.metadata?.[META.null];
}

function partOf(value: unknown): object {
  if (value == null) return { text: "", metadata: { [META.null]: true } };
  if (typeof value === "string") return { text: value };
  if (value instanceof Uint8Array) return { raw: value };
  if (!isFile(value)) return { data: value };
  const { bytes, url, filename, mediaType } = value;
  return { raw: bytes, url, filename, mediaType };
}

function readPart(part: Part): unknown {
  if (isText(part)) return part.text;
  const { raw, url, filename, mediaType } = part;
  const file = { type: "file", ...(filename && { filename }), ...(mediaType && { mediaType }) };
  if (raw !== undefined) return { ...file, bytes: new Uint8Array(Buffer.from(raw, "base64")) };
  return url === undefined ? (part.data ?? null) : { ...file, url };
}

/** An object with any other field is data, so that the field is not lost. */
function isFile(value: unknown): value is A2AFile {
  if (!isFields(value) || value.type !== "file") return false;
  const { type: _, bytes, url, filename = "", mediaType = "", ...others } = value;
  const source =
    bytes === undefined ? typeof url === "string" : bytes instanceof Uint8Array && !url;
  const named = typeof filename === "string" && typeof mediaType === "string";
  return source && named && Object.keys(others).length === 0;
}
