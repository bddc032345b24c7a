import { type ReactNode, useEffect } from "react";
import { Link } from "wouter";
import { useApi } from "../api/queries.ts";
import type { Attributes, Run, Span, SpanDetail } from "../api/types.ts";
import { itemPath, useParams, withParams } from "../ui/address.ts";
import { CopyButton, IconButton } from "../ui/controls.tsx";
import { count, dollars, duration } from "../ui/format.ts";
import { Icon } from "../ui/icon.tsx";
import { Fact } from "../ui/layout.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { isSpent } from "../ui/spending.tsx";
import { StatusBadge } from "../ui/status.tsx";
import { textOf, Value } from "../ui/value.tsx";
import { contentOf } from "./content.ts";
import { noteOf, particularsOf } from "./events.ts";
import { KIND_ICONS } from "./span-row.tsx";
import { labelOf } from "./tree.ts";

/** All that is known of one span. What the waterfall has shows at once, and the rest is fetched. */
export function SpanPanel({ run, span, colour }: { run: Run; span: Span; colour: string }) {
  const [params, setParams] = useParams();
  const detail = useApi<SpanDetail>(itemPath(`${itemPath("/api/runs", run.id)}/spans`, span.id));
  const close = () => {
    setParams({ span: undefined });
    document.querySelector<HTMLElement>("[role=tree]")?.focus();
  };
  useEffect(() => {
    const onKey = ({ key, target }: KeyboardEvent) => {
      if (key === "Escape" && !(target as Element).closest("input, dialog")) close();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
  const isZoomed = params.zoom === span.id;

  return (
    <aside className="panel" aria-label="Span details">
      <header className="row">
        <span className="kind" style={{ color: colour }}>
          <Icon name={KIND_ICONS[span.kind]} />
        </span>
        <h2 className="clip">{labelOf(span)}</h2>
        <StatusBadge status={span.status} />
        <span className="row push panel-actions">
          <IconButton
            icon="zoom"
            label={isZoomed ? "Show the whole run" : "Zoom to this span"}
            onClick={() => setParams({ zoom: isZoomed ? undefined : span.id })}
          />
          <CopyButton icon="link" text={location.href} label="Copy a link to this span" />
          <IconButton icon="close" label="Close the details" onClick={close} />
        </span>
      </header>
      <div className="stack" key={span.id}>
        {span.summary && <p className="summary">{span.summary}</p>}
        <Facts run={run} span={span} message={detail.data?.statusMessage} />
        {span.events.length > 0 && <Events span={span} />}
        <Loaded query={detail}>{(data) => <Contents {...data} />}</Loaded>
      </div>
    </aside>
  );
}

function Facts({ run, span, message }: { run: Run; span: Span; message: string | undefined }) {
  const { totalUsage: usage, agent, service, endedAt } = span;
  const error = [...new Set([span.errorCode, message])].filter(Boolean).join(": ");
  return (
    <dl className="facts">
      <Fact label="Error">{error !== "" && <span className="bad">{error}</span>}</Fact>
      <Fact label="Duration">{endedAt !== undefined && duration(endedAt - span.startedAt)}</Fact>
      <Fact label="Started">{duration(span.startedAt - run.startedAt)} into the run</Fact>
      <Fact label="Agent">
        {agent && (
          <Link className="link" href={itemPath("/agents", agent)}>
            {agent}
          </Link>
        )}
      </Fact>
      <Fact label="Process">
        {service && (
          <Link className="link" href={withParams("/runs", { service })}>
            {service}
          </Link>
        )}
      </Fact>
      <Fact label="Phase">{span.phase}</Fact>
      <Fact label="Model">{span.model}</Fact>
      <Fact label="Attempt">{(span.attempt ?? 1) > 1 && span.attempt}</Fact>
      <Fact label="Tokens">
        {isSpent(usage) && `${count(usage.inputTokens)} in, ${count(usage.outputTokens)} out`}
      </Fact>
      <Fact label="Cost">{usage && usage.costUsd > 0 && dollars(usage.costUsd)}</Fact>
    </dl>
  );
}

function Events({ span }: { span: Span }) {
  return (
    <Section title="Events">
      <ol className="events">
        {span.events.map((event, order) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: events have no id, and are only appended.
          <li key={order} data-tone={noteOf(event)?.tone ?? "neutral"}>
            <div className="row">
              <code className="clip">{event.name}</code>
              <span className="push muted">
                +{duration(Math.max(0, event.at - span.startedAt))}
              </span>
            </div>
            <p className="muted">{particularsOf(event)}</p>
          </li>
        ))}
      </ol>
    </Section>
  );
}

function Contents(detail: SpanDetail) {
  const { span, resource, links, type, instance } = detail;
  const { input, output, error, attributes } = contentOf(detail);
  return (
    <>
      <Content title="Error" value={error} />
      <Content title="Input" value={input} />
      <Content title="Output" value={output} />
      {links.length > 0 && (
        <Section title="Links">
          {links.map(({ runId, spanId }) => (
            <Link
              key={`${runId} ${spanId}`}
              className="link mono"
              href={withParams(itemPath("/runs", runId), { span: spanId })}
            >
              {runId}
            </Link>
          ))}
        </Section>
      )}
      <Listing title="Attributes" values={attributes} open={(input ?? output) === undefined} />
      <Listing title="Resource" values={resource} />
      <Listing
        title="Record"
        values={{
          "span id": span.id,
          "span name": span.name,
          "sent by": [span.traced && "tracing", span.recorded && "recorder"]
            .filter(Boolean)
            .join(", "),
          type: type?.name,
          description: type?.description,
          template: type?.template,
          instance: instance?.id,
          version: instance?.version,
        }}
      />
    </>
  );
}

function Content({ title, value }: { title: string; value: unknown }) {
  if (value === undefined) return null;
  const copy = <CopyButton text={textOf(value)} label={`Copy the ${title.toLowerCase()}`} />;
  return (
    <Section title={title} action={copy}>
      <Value value={value} />
    </Section>
  );
}

function Section(props: { title: string; action?: ReactNode; children: ReactNode }) {
  return (
    <section className="stack" aria-label={props.title}>
      <div className="row section-head">
        <h3>{props.title}</h3>
        <span className="push">{props.action}</span>
      </div>
      {props.children}
    </section>
  );
}

function Listing({ title, values, open }: { title: string; values: Attributes; open?: boolean }) {
  const entries = Object.entries(values).filter(([, value]) => value !== undefined);
  if (entries.length === 0) return null;
  return (
    <details open={open}>
      <summary className="row">
        <Icon name="right" size={14} />
        {title} <span className="muted">{entries.length}</span>
      </summary>
      <dl className="facts mono">
        {entries.map(([name, value]) => (
          <Fact key={name} label={name}>
            {textOf(value)}
          </Fact>
        ))}
      </dl>
    </details>
  );
}
