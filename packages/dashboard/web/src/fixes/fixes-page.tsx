import { Children, type ReactNode, useState } from "react";
import { Link } from "wouter";
import type { Failure, FailureList, FixList, FixRecord } from "../../../src/fixes/types.ts";
import { useApi } from "../api/queries.ts";
import { Button } from "../ui/controls.tsx";
import { count } from "../ui/format.ts";
import { Notice, Page } from "../ui/layout.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Ago } from "../ui/time.tsx";
import { Actions } from "./actions.tsx";
import { POLL_MS, pageOf } from "./api.ts";
import { LEGEND } from "./experiment.tsx";
import { FailureGroup } from "./failures.tsx";
import { FixCard, isRunning } from "./fix-card.tsx";
import { History } from "./history.tsx";
import { Project, Status, summaryOf } from "./labels.tsx";

const SHOWN_AT_FIRST = 10;

export function FixesPage() {
  const fixes = useApi<FixList>("/v1/fixes", {}, POLL_MS);
  const failures = useApi<FailureList>("/v1/failures", {}, POLL_MS);
  // A token may be for fixes alone, and then sees no failures.
  const groups = failures.data?.failures ?? (failures.error ? [] : undefined);
  const data = fixes.data && groups && { records: fixes.data.fixes, groups };
  return (
    <Page title="Fixes">
      <Loaded query={{ ...fixes, data }}>{(loaded) => <Overview {...loaded} />}</Loaded>
    </Page>
  );
}

function Overview(props: { records: readonly FixRecord[]; groups: readonly Failure[] }) {
  const { records, groups } = props;
  if (records.length === 0 && groups.length === 0) {
    return (
      <Notice icon="tool" title="No failures have been reported">
        <p>
          Give <code>createFixRuntime</code> this address as its <code>source</code>, and wrap your
          agents and tools in its <code>middleware()</code>. Their failures are grouped here, with
          fixes for you to approve.
        </p>
      </Notice>
    );
  }
  const card = (record: FixRecord) => <FixCard key={pageOf(record)} record={record} />;
  // Oldest first, so that a new one never slides under a pointer that is about to approve.
  const proposals = records.filter(({ status }) => status === "proposed").reverse();
  const finished = records.filter((record) => record.status !== "proposed" && !isRunning(record));
  // Those in force come first, since they may yet need rolling back.
  const rank = ({ status }: FixRecord) => (status === "graduated" ? 0 : 1);
  return (
    <div className="fixes stack padded">
      <Section title="Proposals" layout="proposals">
        {proposals.map(card)}
      </Section>
      <Section title="Experiments" layout="stack" note={LEGEND}>
        {records.filter(isRunning).map(card)}
      </Section>
      <Section title="Failures" layout="card rows">
        {groups.map((failure) => (
          <FailureGroup
            key={failure.id}
            failure={failure}
            fixes={records.filter(({ failureId }) => failureId === failure.id)}
          />
        ))}
      </Section>
      <Section title="Finished" layout="card rows">
        {finished
          .sort((a, b) => rank(a) - rank(b) || b.updatedAt - a.updatedAt)
          .map((record) => (
            <Finished key={pageOf(record)} record={record} />
          ))}
      </Section>
      {records.length > 0 && (
        <section aria-label="Audit trail">
          <h2>Audit trail</h2>
          <History records={records} most={20} />
        </section>
      )}
    </div>
  );
}

function Section(props: { title: string; layout: string; note?: string; children: ReactNode }) {
  const [isWhole, setWhole] = useState(false);
  const items = Children.toArray(props.children);
  if (items.length === 0) return null;
  return (
    <section aria-label={props.title}>
      <h2>
        {props.title} <span className="muted">{count(items.length)}</span>
      </h2>
      <div className={props.layout}>{isWhole ? items : items.slice(0, SHOWN_AT_FIRST)}</div>
      {!isWhole && items.length > SHOWN_AT_FIRST && (
        <Button look="quiet" onClick={() => setWhole(true)}>
          Show all {count(items.length)}
        </Button>
      )}
      {props.note && <small className="muted">{props.note}</small>}
    </section>
  );
}

function Finished({ record }: { record: FixRecord }) {
  return (
    <article className="row wrap" aria-label={record.id}>
      <Link href={pageOf(record)} className="link clip">
        {record.id}
      </Link>
      <Status record={record} />
      <Project name={record.project} />
      <span className="muted clip wide-only">{summaryOf(record)}</span>
      <span className="row push">
        <Actions record={record} />
        <span className="muted">
          <Ago ms={record.updatedAt} />
        </span>
      </span>
    </article>
  );
}
