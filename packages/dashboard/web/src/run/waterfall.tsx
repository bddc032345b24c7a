import { useVirtualizer } from "@tanstack/react-virtual";
import { type CSSProperties, useEffect, useRef } from "react";
import { livePaused } from "../api/queries.ts";
import type { Run, Span } from "../api/types.ts";
import { useParams } from "../ui/address.ts";
import { Button, Search } from "../ui/controls.tsx";
import { duration } from "../ui/format.ts";
import { Icon } from "../ui/icon.tsx";
import { Notice } from "../ui/layout.tsx";
import { share, ticks } from "../ui/scale.ts";
import { isSpent } from "../ui/spending.tsx";
import { useNow } from "../ui/time.tsx";
import type { Colouring } from "./colours.ts";
import { useCursor } from "./cursor.ts";
import { rowId, SpanRow, type View } from "./span-row.tsx";

const ROW_PX = 30;
const LEGEND_MOST = 8;
/** A run that has been silent this long may never finish, so its axis stops growing. */
const SILENT_MS = 60_000;

interface WaterfallProps {
  run: Run;
  spans: readonly Span[];
  colouring: Colouring;
}

/** A run's spans as a tree beside their times. Only the rows in view are in the document. */
export function Waterfall({ run, spans, colouring }: WaterfallProps) {
  const [params, setParams] = useParams();
  const cursor = useCursor(spans);
  const { rows, index } = cursor;
  const view = useView(
    run,
    spans.find((span) => span.id === params.zoom),
  );
  const hasSpending = isSpent(run.usage);
  const hasProcesses = colouring.by === "Processes";

  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 12,
    // The heading scrolls in the same box, and stays at its top.
    scrollMargin: ROW_PX,
    scrollPaddingStart: ROW_PX,
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: rows that arrive above must not scroll.
  useEffect(() => {
    if (index >= 0) list.scrollToIndex(index);
  }, [cursor.id]);

  const marks = ticks(view.lengthMs, 5);
  const step = { "--step": share((marks[1] ?? view.lengthMs) / view.lengthMs) } as CSSProperties;
  return (
    <div className="waterfall" style={step}>
      <div className="toolbar row wrap">
        <Search label="Find a span" value={params.q ?? ""} onChange={(q) => setParams({ q })} />
        {params.zoom && (
          <Button onClick={() => setParams({ zoom: undefined })}>
            Zoomed <Icon name="close" size={12} />
          </Button>
        )}
        <Legend {...colouring} />
      </div>
      <div
        ref={scroller}
        className="spans"
        role="tree"
        aria-label="Spans"
        aria-activedescendant={index >= 0 ? rowId(index) : undefined}
        tabIndex={0}
        onKeyDown={cursor.onKeyDown}
        onFocus={({ target }) => target.matches(":focus-visible") && cursor.enter()}
      >
        <div className="span-row span-head" aria-hidden="true">
          <span className="span-name">Span</span>
          {hasProcesses && <span className="span-process">Process</span>}
          {hasSpending && <span className="span-figure span-spent">Tokens</span>}
          {hasSpending && <span className="span-figure span-spent">Cost</span>}
          <span className="span-figure">Duration</span>
          <span className="track">
            {marks.map((ms) => (
              <span key={ms} className="tick" style={{ left: share(ms / view.lengthMs) }}>
                {ms / view.lengthMs < 0.88 && (ms === 0 ? "0" : duration(ms))}
              </span>
            ))}
          </span>
        </div>
        {rows.length === 0 && <Notice icon="search" title="No span matches" />}
        <div style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index: place, start }) => {
            const row = rows[place];
            return (
              row && (
                <SpanRow
                  key={row.span.id}
                  {...{ row, place, view, hasSpending, hasProcesses }}
                  top={start}
                  colour={colouring.colourOf(row.span)}
                  isCurrent={place === index}
                  isSelected={row.span.id === params.span}
                  onOpen={cursor.open}
                  onFold={cursor.fold}
                />
              )
            );
          })}
        </div>
      </div>
    </div>
  );
}

function Legend({ by, colours }: Colouring) {
  const entries = [...colours];
  return (
    <ul className="row wrap legend push roomy-only" aria-label={by}>
      {entries.slice(0, LEGEND_MOST).map(([name, colour]) => (
        <li key={name} className="row">
          <i className="swatch" style={{ background: colour }} />
          <span className="clip chip-value">{name}</span>
        </li>
      ))}
      {entries.length > LEGEND_MOST && <li>and {entries.length - LEGEND_MOST} more</li>}
    </ul>
  );
}

/** The stretch of time that the bars are drawn in: the whole run, or one span of it. */
function useView(run: Run, zoomed: Span | undefined): View {
  const isGrowing = run.status === "active" && Date.now() - run.updatedAt < SILENT_MS;
  const paused = livePaused.use();
  const now = useNow(isGrowing && !paused ? 250 : undefined);
  const latest = Math.max(run.startedAt + run.durationMs, isGrowing ? now : 0);
  const from = (zoomed ?? run).startedAt;
  return { from, latest, lengthMs: Math.max(0.01, (zoomed?.endedAt ?? latest) - from) };
}
