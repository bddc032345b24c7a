import { useMemo, useState } from "react";
import { Button } from "./controls.tsx";
import { count } from "./format.ts";

const PREVIEW_CHARS = 10_000;
/** In indented JSON: a key at the start of a line, or a number or keyword at the end of one. */
const TOKEN = /(^ *"(?:[^"\\\n]|\\.)*":|(?<=^| )(?:-?\d[\d.e+-]*|true|false|null)(?=,?$))/m;

/** Shows text as it is, and any other value as JSON. A long one starts cut short. */
export function Value({ value }: { value: unknown }) {
  const [whole, setWhole] = useState(false);
  const isText = typeof value === "string";
  const text = useMemo(() => textOf(value), [value]);
  const isLong = text.length > PREVIEW_CHARS;
  const shown = whole ? text : text.slice(0, PREVIEW_CHARS);
  return (
    <>
      <pre className="code">{isText || shown.length > PREVIEW_CHARS ? shown : coloured(shown)}</pre>
      {isLong && !whole && (
        <Button look="quiet" onClick={() => setWhole(true)}>
          Show all {count(text.length)} characters
        </Button>
      )}
    </>
  );
}

export function textOf(value: unknown): string {
  return typeof value === "string" ? value : (JSON.stringify(value, null, 2) ?? "");
}

function coloured(json: string) {
  return json.split(TOKEN).map((part, place) =>
    place % 2 === 0 ? (
      part
    ) : (
      // biome-ignore lint/suspicious/noArrayIndexKey: a token is known only by its place.
      <span key={place} className={part.endsWith(":") ? "key" : "literal"}>
        {part}
      </span>
    ),
  );
}
