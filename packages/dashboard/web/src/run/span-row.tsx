import type { CSSProperties } from "react";
import type { Span, SpanKind } from "../api/types.ts";
import { Badge } from "../ui/controls.tsx";
import { compact, count, dollars, duration } from "../ui/format.ts";
import { Icon, type IconName } from "../ui/icon.tsx";
import { share } from "../ui/scale.ts";
import { tokensOf } from "../ui/spending.tsx";
import { noteOf, notesOf, particularsOf } from "./events.ts";
import { labelOf, type Row } from "./tree.ts";

export const KIND_ICONS: Readonly<Record<SpanKind, IconName>> = {
  session: "conversation",
  agent: "agent",
  phase: "phase",
  model: "model",
  tool: "tool",
  retrieval: "search",
  decision: "decision",
  message: "conversation",
  delegation: "arrow",
  internal: "dot",
};

const MOST_INDENTS = 14;

export interface View {
  readonly from: number;
  readonly lengthMs: number;
  /** Where the bar of an unfinished span ends. */
  readonly latest: number;
}

interface SpanRowProps {
  row: Row;
  place: number;
  top: number;
  view: View;
  colour: string;
  hasSpending: boolean;
  hasProcesses: boolean;
  isCurrent: boolean;
  isSelected: boolean;
  onOpen(id: string): void;
  onFold(id: string): void;
}

export function rowId(place: number): string {
  return `span-row-${place}`;
}

export function SpanRow({ row: { span, inside, folded }, ...props }: SpanRowProps) {
  const { totalUsage: total, usage: own } = span;
  const style = {
    top: props.top,
    "--colour": props.colour,
    "--depth": Math.min(span.depth, MOST_INDENTS),
  };
  const grouping = span.kind === "phase" || span.kind === "session" ? "grouping" : "";
  // A sum over the spans inside is dimmed, so that the eye finds where it was spent.
  const spent = `span-figure span-spent ${tokensOf(own) > 0 ? "" : "muted"}`;
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the tree keeps the focus and handles the keys.
    <div
      id={rowId(props.place)}
      className={`span-row ${span.status} ${grouping} ${props.isCurrent ? "current" : ""}`}
      style={style as CSSProperties}
      role="treeitem"
      aria-level={span.depth + 1}
      aria-expanded={inside > 0 ? !folded : undefined}
      aria-selected={props.isSelected}
      onClick={({ target }) =>
        (target as Element).closest(".fold") && inside > 0
          ? props.onFold(span.id)
          : props.onOpen(span.id)
      }
    >
      <span className="span-name">
        <span className="fold">
          {inside > 0 && <Icon name={folded ? "right" : "down"} size={14} />}
        </span>
        <span className="kind" role="img" aria-label={span.kind} title={span.kind}>
          <Icon name={KIND_ICONS[span.kind]} size={14} />
        </span>
        <span className="clip span-label">{labelOf(span)}</span>
        {folded && <Badge>+{count(inside)}</Badge>}
        <Notes span={span} />
        {span.summary && <span className="clip muted gist">{span.summary}</span>}
      </span>
      {props.hasProcesses && <span className="clip muted span-process">{span.service}</span>}
      {props.hasSpending && (
        <>
          <span className={spent}>{tokensOf(total) > 0 && compact(tokensOf(total))}</span>
          <span className={spent}>{total && total.costUsd > 0 && dollars(total.costUsd)}</span>
        </>
      )}
      <span className="span-figure">
        {span.endedAt === undefined ? "running" : duration(span.endedAt - span.startedAt)}
      </span>
      <Track span={span} view={props.view} />
    </div>
  );
}

function Notes({ span }: { span: Span }) {
  return (
    <>
      {span.kind === "phase" && span.phase && span.phase !== labelOf(span) && (
        <Badge>{span.phase}</Badge>
      )}
      {(span.attempt ?? 1) > 1 && <Badge>try {span.attempt}</Badge>}
      {span.status === "failed" && <Badge tone="bad">{span.errorCode ?? "failed"}</Badge>}
      {span.status === "cancelled" && <Badge>cancelled</Badge>}
      {notesOf(span).map(({ text, tone, icon }) => (
        <Badge key={text} tone={tone} icon={icon}>
          {text}
        </Badge>
      ))}
    </>
  );
}

function Track({ span, view }: { span: Span; view: View }) {
  const at = (ms: number) => (ms - view.from) / view.lengthMs;
  const [start, end] = [at(span.startedAt), at(span.endedAt ?? view.latest)];
  const left = Math.max(0, start);
  return (
    <span className="track" aria-hidden="true">
      {start <= 1 && end >= 0 && (
        <i className="bar" style={{ left: share(left), width: share(Math.min(1, end) - left) }} />
      )}
      {span.events.map((event, order) => {
        const note = noteOf(event);
        if (!note || at(event.at) < 0 || at(event.at) > 1.001) return null;
        return (
          <i
            // biome-ignore lint/suspicious/noArrayIndexKey: events have no id, and are only appended.
            key={order}
            className="mark"
            data-tone={note.tone}
            title={`${event.name}: ${particularsOf(event)}`}
            style={{ left: share(at(event.at)) }}
          />
        );
      })}
    </span>
  );
}
