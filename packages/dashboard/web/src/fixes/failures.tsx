import { useState } from "react";
import { Link } from "wouter";
import type { Failure, FixRecord } from "../../../src/fixes/types.ts";
import { count, duration } from "../ui/format.ts";
import { Icon } from "../ui/icon.tsx";
import { Fact } from "../ui/layout.tsx";
import { Ago } from "../ui/time.tsx";
import { Propose } from "./actions.tsx";
import { pageOf } from "./api.ts";
import { Project, Status } from "./labels.tsx";

/** A row that opens to its examples. `fixes` are those proposed for it, newest first. */
export function FailureGroup({
  failure,
  fixes,
}: {
  failure: Failure;
  fixes: readonly FixRecord[];
}) {
  const { code, operation, name, agent, examples } = failure;
  const [isOpen, setOpen] = useState(false);
  const [latest] = fixes;
  return (
    <details className="failure" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="row wrap">
        <Icon name="right" size={14} />
        <code className="clip">{code}</code>
        <span className="clip muted">
          {operation} {name}
          {operation !== "agent" && agent !== undefined && ` of agent ${agent}`}
        </span>
        <Project name={failure.project} />
        <span className="row push">
          {latest && <Status record={latest} />}
          <b>{count(failure.count)}</b>
          <span className="muted">
            <Ago ms={failure.lastAt} />
          </span>
        </span>
      </summary>
      {isOpen && (
        <div className="stack">
          <ul aria-label="Examples">
            {examples.map((example, place) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: an example has no id.
              <Example key={place} example={example} />
            ))}
          </ul>
          <div className="row wrap">
            {fixes.map((record) => (
              <Link key={record.id} href={pageOf(record)} className="link">
                {record.id}
              </Link>
            ))}
            <span className="row wrap push">
              <Propose failure={failure} />
            </span>
          </div>
        </div>
      )}
    </details>
  );
}

function Example({ example }: { example: Failure["examples"][number] }) {
  const { at, errorCode, latencyMs, sessionId, traceId, message, input } = example;
  return (
    <li>
      <div className="row wrap">
        <code className="bad">{errorCode}</code>
        <span>after {duration(latencyMs)}</span>
        {sessionId && <span className="clip muted">in session {sessionId}</span>}
        {traceId && (
          <Link href={`/runs/${encodeURIComponent(traceId)}`} className="link">
            Open the run
          </Link>
        )}
        <span className="muted push">
          <Ago ms={at} />
        </span>
      </div>
      <dl className="facts">
        <Fact label="Error">{message}</Fact>
        <Fact label="Input">{input}</Fact>
      </dl>
    </li>
  );
}
