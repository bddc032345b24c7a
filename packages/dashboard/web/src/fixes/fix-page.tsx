import type { View } from "@shalejs/fixes/experiment";
import { useState } from "react";
import type { Deployment, FixRecord, StageRecord } from "../../../src/fixes/types.ts";
import { useApi } from "../api/queries.ts";
import { useParams } from "../ui/address.ts";
import { Segments } from "../ui/controls.tsx";
import { Card, Page } from "../ui/layout.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Value } from "../ui/value.tsx";
import { Actions } from "./actions.tsx";
import { POLL_MS } from "./api.ts";
import { Arms } from "./arms.tsx";
import { LEGEND, Ramp, viewFor } from "./experiment.tsx";
import { isRunning } from "./fix-card.tsx";
import { History } from "./history.tsx";
import { Project, Status, summaryOf } from "./labels.tsx";

const VIEWS = [
  ["early", "First calls"],
  ["settled", "Whole sessions"],
] as const;

/** One fix, with every stage of its experiment. */
export function FixPage({ id }: { id: string }) {
  const [{ project }] = useParams();
  const query = useApi<FixRecord>(`/v1/fixes/${encodeURIComponent(id)}`, { project }, POLL_MS);
  const record = query.data;
  const badges = record && (
    <>
      <Status record={record} />
      <Project name={record.project} />
    </>
  );
  return (
    <Page
      title={id}
      parent={{ title: "Fixes", href: "/fixes" }}
      badges={badges}
      actions={record && <Actions record={record} all />}
    >
      <Loaded query={query}>{(loaded) => <Whole record={loaded} />}</Loaded>
    </Page>
  );
}

function Whole({ record }: { record: FixRecord }) {
  const { fix, deployment } = record;
  return (
    <div className="fixes stack padded">
      <div>
        <p className="muted">{summaryOf(record)}</p>
        {fix.description && <p>{fix.description}</p>}
      </div>
      {deployment && (
        <div className="stack">
          <Ramp deployment={deployment} isRunning={isRunning(record)} />
          {deployment.stages.toReversed().map((stage) => (
            <StageCard key={stage.plan.percentage} deployment={deployment} stage={stage} />
          ))}
          <small className="muted">{LEGEND}</small>
        </div>
      )}
      <div className="proposals">
        <Card title="History">
          <History records={[record]} />
        </Card>
        <Card title="The fix">
          <Value value={fix} />
        </Card>
      </div>
    </div>
  );
}

function StageCard({ deployment, stage }: { deployment: Deployment; stage: StageRecord }) {
  const [chosen, choose] = useState<View>();
  const view = chosen ?? viewFor(deployment, stage);
  const choice = <Segments<View> label="Count" value={view} options={VIEWS} onChange={choose} />;
  return (
    <Card title={`At ${stage.plan.percentage}%`} actions={choice}>
      <Arms stage={stage} policy={deployment.policy} view={view} />
    </Card>
  );
}
