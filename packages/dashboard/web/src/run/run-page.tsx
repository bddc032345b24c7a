import { useEffect, useMemo } from "react";
import { Link } from "wouter";
import { navigate } from "wouter/use-browser-location";
import { useApi } from "../api/queries.ts";
import type { Run, RunDetail } from "../api/types.ts";
import { itemPath, useParams, withParams } from "../ui/address.ts";
import { CopyButton } from "../ui/controls.tsx";
import { count, dateTime, duration } from "../ui/format.ts";
import { Icon } from "../ui/icon.tsx";
import { Page, Stat } from "../ui/layout.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { SpendingStats } from "../ui/spending.tsx";
import { StatusBadge } from "../ui/status.tsx";
import { colouring } from "./colours.ts";
import { SpanPanel } from "./span-panel.tsx";
import { Waterfall } from "./waterfall.tsx";

export function RunPage({ id }: { id: string }) {
  const detail = useApi<RunDetail>(itemPath("/api/runs", id));
  const run = detail.data?.run;

  // A recorded run takes the id of its trace once that is known.
  const movedTo = run && run.id !== id ? run.id : undefined;
  useEffect(() => {
    if (movedTo) navigate(itemPath("/runs", movedTo) + location.search, { replace: true });
  }, [movedTo]);

  return (
    <Page
      title={run?.name ?? "Run"}
      parent={{ title: "Runs", href: "/runs" }}
      badges={run && <StatusBadge status={run.status} />}
      actions={run && <RunLinks run={run} />}
    >
      <Loaded query={detail}>{(data) => <RunBody {...data} />}</Loaded>
    </Page>
  );
}

function RunLinks({ run }: { run: Run }) {
  return (
    <>
      {run.userId && (
        <Link className="button quiet" href={withParams("/runs", { user: run.userId })}>
          <Icon name="user" size={14} />
          <span className="clip chip-value">{run.userId}</span>
        </Link>
      )}
      {run.sessionId && (
        <Link
          className="button quiet"
          href={withParams(itemPath("/conversations", run.sessionId), { user: run.userId })}
        >
          <Icon name="conversation" size={14} />
          Conversation
        </Link>
      )}
      <span className="row roomy-only run-id">
        <code className="muted" title={run.id}>
          {run.id.slice(0, 8)}
        </code>
        <CopyButton text={run.id} label="Copy the run's id" />
      </span>
    </>
  );
}

function RunBody({ run, spans, truncated }: RunDetail) {
  const [params] = useParams();
  const colours = useMemo(() => colouring(spans), [spans]);
  const selected = spans.find((span) => span.id === params.span);
  return (
    <div className="run">
      <div className="run-main">
        <dl className="stats padded">
          <Stat label="Duration">{duration(run.durationMs)}</Stat>
          <Stat label="Spans">{count(run.spans)}</Stat>
          {run.services.length > 1 && <Stat label="Processes">{run.services.length}</Stat>}
          <Stat label="Errors" tone={run.errors > 0 ? "bad" : undefined}>
            {count(run.errors)}
          </Stat>
          <Stat label="Retries" tone={run.retries > 0 ? "warn" : undefined}>
            {count(run.retries)}
          </Stat>
          <SpendingStats usage={run.usage} />
          <div className="push began">
            <dt>Started</dt>
            <dd>{dateTime(run.startedAt)}</dd>
          </div>
        </dl>
        {truncated && (
          <p className="banner">
            Only {count(spans.length)} of this run's {count(run.spans)} spans are shown.
          </p>
        )}
        <Waterfall run={run} spans={spans} colouring={colours} />
      </div>
      {selected && <SpanPanel run={run} span={selected} colour={colours.colourOf(selected)} />}
    </div>
  );
}
