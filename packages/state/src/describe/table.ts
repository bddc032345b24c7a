import { inspect } from "node:util";
import type { FieldInfo } from "../field/info.ts";
import type { Slot } from "../field/slot.ts";
import { reducers } from "../reducers/reducers.ts";
import type { Layout } from "../schema/layout.ts";
import type { Data } from "../value/record.ts";
import { typeText } from "./typescript.ts";

const MAX_CELL_LENGTH = 60;
const HIDDEN = "(encrypted)";

export function toTable(layout: Layout, state: Data | undefined): string {
  const slots = [...layout.slots.values()];
  if (state !== undefined) {
    const shown = slots.filter(({ name }) =>
      Object.prototype.propertyIsEnumerable.call(state, name),
    );
    const rows = shown.map(({ name, info }) => [
      name,
      info.encrypted ? HIDDEN : brief(state[name]),
    ]);
    return table(["Field", "Value"], rows);
  }
  const derived = Object.entries(layout.definition.derived).map(([name, { ttlMs }]) => {
    return [name, "", "", "", ttlMs === undefined ? "computed" : "lazy"];
  });
  const heads = ["Field", "Type", "Default", "Reducer", "Notes", "Description"];
  return table(heads, [...slots.map(rowOf), ...derived]);
}

function rowOf({ name, info, typeFor, create }: Slot): string[] {
  const notes = [
    info.shared && "shared",
    info.encrypted && "encrypted",
    info.readers && `read by ${info.readers.join(", ") || "none"}`,
    info.writers && `written by ${info.writers.join(", ") || "none"}`,
  ];
  let initial = "(required)";
  if (typeof info.default === "function") initial = "(function)";
  else if (!info.required) initial = info.encrypted ? HIDDEN : brief(create(undefined));
  const type = typeText(typeFor("stored"));
  const said = notes.filter(Boolean).join("; ");
  return [name, type, initial, reducerName(info), said, info.description ?? ""];
}

function reducerName({ reducer }: FieldInfo): string {
  if (reducer === undefined) return "";
  return Object.entries(reducers).find(([, builtIn]) => builtIn === reducer)?.[0] ?? "custom";
}

function brief(value: unknown): string {
  if (value === undefined) return "";
  const limits = { depth: 2, maxArrayLength: 10, maxStringLength: MAX_CELL_LENGTH };
  return inspect(value, { ...limits, breakLength: Infinity, compact: true });
}

function table(heads: string[], rows: string[][]): string {
  const cells = [heads, ...rows].map((row) => heads.map((_, i) => cell(row[i] ?? "")));
  const widths = heads.map((_, i) => Math.max(...cells.map((row) => row[i]?.length ?? 0)));
  cells.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  const line = (row: string[]) => row.map((text, i) => text.padEnd(widths[i] ?? 0)).join(" | ");
  return cells.map((row) => `| ${line(row)} |`).join("\n");
}

/** One short line, with nothing in it that a terminal or Markdown would act on. */
function cell(text: string): string {
  const characters = [...text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, " ")];
  if (characters.length > MAX_CELL_LENGTH) characters.splice(MAX_CELL_LENGTH - 1, Infinity, "…");
  return characters.join("").replaceAll("|", "\\|");
}
