import { Link } from "wouter";
import type { FixRecord } from "../../../src/fixes/types.ts";
import { Ago } from "../ui/time.tsx";
import { Value } from "../ui/value.tsx";
import { Actions } from "./actions.tsx";
import { pageOf } from "./api.ts";
import { Arms } from "./arms.tsx";
import { Ramp, viewFor } from "./experiment.tsx";
import { Project, Status, summaryOf } from "./labels.tsx";

const ORIGINS = { person: "a person", rule: "a rule", model: "a model" };

export function isRunning({ status }: FixRecord): boolean {
  return status === "ramping" || status === "holding";
}

/** A proposal with all that there is to approve, or an experiment with its present stage. */
export function FixCard({ record }: { record: FixRecord }) {
  const { id, fix, deployment } = record;
  const stage = deployment?.stages.at(-1);
  return (
    <section className="card" aria-label={id}>
      <header className="row wrap">
        <h3 className="clip">
          <Link href={pageOf(record)} className="link">
            {id}
          </Link>
        </h3>
        <Status record={record} />
        <Project name={record.project} />
        <div className="row wrap push">
          <Actions record={record} />
        </div>
      </header>
      <div className="stack">
        <div>
          <p className="muted">{summaryOf(record)}</p>
          {fix.description && <p>{fix.description}</p>}
        </div>
        {deployment && stage ? (
          <>
            <Ramp deployment={deployment} isRunning={isRunning(record)} />
            <Arms stage={stage} policy={deployment.policy} view={viewFor(deployment, stage)} />
          </>
        ) : (
          <>
            <Value value={fix.config} />
            <p className="muted">
              Written by {ORIGINS[record.origin]}, <Ago ms={record.createdAt} />. Once approved, it
              starts on 5% of sessions.
            </p>
          </>
        )}
      </div>
    </section>
  );
}
