import { Link } from "wouter";
import { useApi } from "../api/queries.ts";
import type { ConversationDetail, Run } from "../api/types.ts";
import { RunNotes } from "../runs/run-table.tsx";
import { itemPath, useParams, withParams } from "../ui/address.ts";
import { compact, count, dateTime, dollars, duration } from "../ui/format.ts";
import { Icon } from "../ui/icon.tsx";
import { Page, Stat } from "../ui/layout.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Pager } from "../ui/pager.tsx";
import { SpendingStats, tokensOf } from "../ui/spending.tsx";
import { StatusIcon } from "../ui/status.tsx";

export function ConversationPage({ id }: { id: string }) {
  const [{ user, cursor }] = useParams();
  const detail = useApi<ConversationDetail>(itemPath("/api/conversations", id), { user, cursor });
  return (
    <Page
      title={id}
      parent={{ title: "Conversations", href: "/conversations" }}
      actions={
        <Link className="button" href={withParams("/runs", { session: id, user })}>
          List its runs
        </Link>
      }
    >
      <Loaded query={detail}>
        {({ conversation: { userId, runs: turns, failedRuns, usage }, runs }) => (
          <div className="stack padded thread">
            <dl className="stats">
              {userId && <Stat label="User">{userId}</Stat>}
              <Stat label="Turns">{count(turns)}</Stat>
              <Stat label="Failed" tone={failedRuns > 0 ? "bad" : undefined}>
                {count(failedRuns)}
              </Stat>
              <SpendingStats usage={usage} />
            </dl>
            <ol className="stack" aria-label="Turns">
              {runs.items.map((run) => (
                <Turn key={run.id} run={run} />
              ))}
            </ol>
            {runs.items.every((run) => (run.input ?? run.output) === undefined) && (
              <p className="muted">
                To see what was said, give <code>captureContent: true</code> to <code>tracing</code>{" "}
                or to the recorder's middleware.
              </p>
            )}
            <Pager next={runs.next} first="First turns" more="Later turns" />
          </div>
        )}
      </Loaded>
    </Page>
  );
}

function Turn({ run }: { run: Run }) {
  const figures = [
    duration(run.durationMs),
    tokensOf(run.usage) > 0 && `${compact(tokensOf(run.usage))} tokens`,
    run.usage.costUsd > 0 && dollars(run.usage.costUsd),
  ];
  return (
    <li className="turn">
      <p className="row muted turn-time">
        {run.turn !== undefined && `Turn ${run.turn} · `}
        {dateTime(run.startedAt)}
      </p>
      {run.input !== undefined && <p className="said">{run.input}</p>}
      <div className="answer">
        {run.output !== undefined && <p>{run.output}</p>}
        <div className="row wrap">
          <StatusIcon status={run.status} />
          <Link href={itemPath("/runs", run.id)} className="row-link clip">
            {run.name}
          </Link>
          <span className="muted">{figures.filter(Boolean).join(" · ")}</span>
          <RunNotes run={run} />
          <Icon name="right" size={14} />
        </div>
      </div>
    </li>
  );
}
