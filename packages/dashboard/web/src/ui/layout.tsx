import { type ReactNode, useEffect } from "react";
import { Link } from "wouter";
import type { Tone } from "./controls.tsx";
import { Icon, type IconName } from "./icon.tsx";

interface PageProps {
  title: string;
  /** The list that this page is one of. */
  parent?: { title: string; href: string };
  /** Beside the title. */
  badges?: ReactNode;
  /** At the right of the heading. */
  actions?: ReactNode;
  children: ReactNode;
}

/** A heading that stays, over a body that scrolls. It also names the browser's tab. */
export function Page({ title, parent, badges, actions, children }: PageProps) {
  useEffect(() => {
    document.title = `${title} · Shale`;
  }, [title]);
  return (
    <>
      <header className="page-head">
        {parent && (
          <Link href={parent.href} className="row muted">
            {parent.title}
            <Icon name="right" size={14} />
          </Link>
        )}
        <h1 className="clip">{title}</h1>
        {badges}
        {actions && <div className="row wrap push">{actions}</div>}
      </header>
      <div className="page-body">{children}</div>
    </>
  );
}

export function Card(props: { title: string; actions?: ReactNode; children: ReactNode }) {
  return (
    <section className="card" aria-label={props.title}>
      <header className="row wrap">
        <h2 className="clip">{props.title}</h2>
        {props.actions && <div className="row wrap push">{props.actions}</div>}
      </header>
      <div>{props.children}</div>
    </section>
  );
}

/** One headline figure. It goes in a `<dl className="stats">`. */
export function Stat(props: { label: string; tone?: Tone; note?: string; children: ReactNode }) {
  return (
    <div data-tone={props.tone}>
      <dt>{props.label}</dt>
      <dd>
        {props.children}
        {props.note && <small>{props.note}</small>}
      </dd>
    </div>
  );
}

/** One named value, left out when there is none. It goes in a `<dl className="facts">`. */
export function Fact({ label, children }: { label: string; children: ReactNode }) {
  if (children === undefined || children === null || children === false) return null;
  return (
    <>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </>
  );
}

/** What stands in the place of content: nothing yet, nothing found, or a failure. */
export function Notice(props: { icon: IconName; title: string; children?: ReactNode }) {
  return (
    <div className="notice">
      <Icon name={props.icon} size={20} />
      <h2>{props.title}</h2>
      {props.children}
    </div>
  );
}
