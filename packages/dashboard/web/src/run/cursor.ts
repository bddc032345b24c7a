import { type KeyboardEvent, useEffect, useMemo, useState } from "react";
import type { Span } from "../api/types.ts";
import { useParams } from "../ui/address.ts";
import { rowsOf } from "./tree.ts";

const PAGE_ROWS = 15;
/** Browsers drop changes of the address that come as fast as a held key repeats. */
const SETTLE_MS = 90;

/** Which rows of the tree show, which one the keyboard is on, and what its keys do. */
export function useCursor(spans: readonly Span[]) {
  const [params, setParams] = useParams();
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set());
  const [id, setId] = useState(params.span);
  const rows = useMemo(() => rowsOf(spans, folded, params.q ?? ""), [spans, folded, params.q]);
  const index = rows.findIndex((row) => row.span.id === id);

  // A link can open the details of a span that the cursor is not on.
  const [opened, setOpened] = useState(params.span);
  if (opened !== params.span) {
    setOpened(params.span);
    setId(params.span ?? id);
  }

  // Open details follow the cursor once it has come to rest.
  useEffect(() => {
    if (params.span === undefined || params.span === id) return;
    const timer = setTimeout(setParams, SETTLE_MS, { span: id });
    return () => clearTimeout(timer);
  });

  const open = (spanId: string) => {
    setId(spanId);
    setParams({ span: spanId });
  };
  const fold = (spanId: string) => {
    const next = new Set(folded);
    if (!next.delete(spanId)) next.add(spanId);
    setFolded(next);
  };
  const moveTo = (place: number) => {
    setId(rows[Math.max(0, Math.min(rows.length - 1, place))]?.span.id);
  };

  const row = rows[index];
  const nextFailed = () =>
    [...rows.slice(index + 1), ...rows].find(({ span }) => span.status === "failed");
  const keys: Record<string, () => unknown> = {
    ArrowDown: () => moveTo(index + 1),
    ArrowUp: () => moveTo(index - 1),
    j: () => moveTo(index + 1),
    k: () => moveTo(index - 1),
    PageDown: () => moveTo(index + PAGE_ROWS),
    PageUp: () => moveTo(index - PAGE_ROWS),
    Home: () => moveTo(0),
    End: () => moveTo(rows.length),
    ArrowRight: () => (row?.folded ? fold(row.span.id) : row?.inside && moveTo(index + 1)),
    ArrowLeft: () =>
      row?.inside && !row.folded ? fold(row.span.id) : setId(row?.span.parentId ?? id),
    Enter: () => row && open(row.span.id),
    e: () => setId(nextFailed()?.span.id ?? id),
    z: () => setParams({ zoom: params.zoom === id ? undefined : id }),
  };

  return {
    rows,
    id,
    index,
    open,
    fold,
    /** Puts the cursor on the first row, unless it is on one. */
    enter: () => index < 0 && moveTo(0),
    onKeyDown(event: KeyboardEvent) {
      const action = keys[event.key];
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action();
    },
  };
}
