import { Link } from "wouter";
import type { AuditEntry, FixRecord } from "../../../src/fixes/types.ts";
import { Ago } from "../ui/time.tsx";
import { pageOf } from "./api.ts";

const TONES: Partial<Record<AuditEntry["action"], string>> = {
  approved: "accent",
  advanced: "good",
  promoted: "good",
  graduated: "good",
  rolled_back: "bad",
};

/** The audit trail of one fix or of many, newest first. */
export function History({ records, most }: { records: readonly FixRecord[]; most?: number }) {
  const entries = records
    .flatMap((record) => record.history.map((entry, place) => ({ record, place, ...entry })))
    .sort((a, b) => b.at - a.at || b.place - a.place)
    .slice(0, most);
  return (
    <ol className="history">
      {entries.map(({ record, place, at, action, by, detail }) => (
        <li key={`${pageOf(record)} ${place}`} data-tone={TONES[action] ?? "neutral"}>
          <div className="row">
            <span>
              {by.kind === "dashboard" ? "The dashboard" : (by.userId ?? "A person")}{" "}
              <b>{action.replace("_", " ")}</b>{" "}
              <Link href={pageOf(record)} className="link">
                {record.id}
              </Link>
            </span>
            <span className="muted push">
              <Ago ms={at} />
            </span>
          </div>
          {detail && <p className="muted">{detail}</p>}
        </li>
      ))}
    </ol>
  );
}
