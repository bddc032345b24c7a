import { type ReactNode, useState } from "react";
import type { Failure, FixRecord } from "../../../src/fixes/types.ts";
import { Button, Dialog } from "../ui/controls.tsx";
import { pathFor, useChange } from "./api.ts";

/** The buttons for whatever can be done with a fix now. */
export function Actions({ record, all }: { record: FixRecord; all?: boolean }) {
  const { id, status } = record;
  if (status === "proposed") return <Review record={record} />;
  if (status === "dismissed" || status === "rolled_back") return null;
  const deployment = `/v1/deployments/${encodeURIComponent(id)}`;
  return (
    <>
      {all && status !== "graduated" && (
        <Confirmed verb="Promote" record={record} method="POST" path={`${deployment}/promote`}>
          Every session gets it at once. The experiment ends, so nothing will roll it back for you.
        </Confirmed>
      )}
      <Confirmed verb="Roll back" record={record} method="DELETE" path={deployment}>
        Every runtime drops it at once. To try it again, you would create it under a new id.
      </Confirmed>
    </>
  );
}

function Review({ record }: { record: FixRecord }) {
  const { send, error, button } = useChange();
  const dismiss = () =>
    send({ method: "DELETE", path: pathFor(`/v1/fixes/${encodeURIComponent(record.id)}`, record) });
  const approve = () =>
    send({ method: "POST", path: pathFor("/v1/deployments", record), body: { fixId: record.id } });
  return (
    <>
      <Problem error={error} />
      <Button look="quiet" onClick={dismiss} {...button}>
        Dismiss
      </Button>
      <Button look="primary" onClick={approve} {...button}>
        Approve
      </Button>
    </>
  );
}

export function Propose({ failure }: { failure: Failure }) {
  const { send, error, button } = useChange();
  const path = `/v1/failures/${failure.id}/proposals`;
  return (
    <>
      <Button onClick={() => send({ method: "POST", path })} {...button}>
        Propose a fix
      </Button>
      <Problem error={error} />
    </>
  );
}

interface ConfirmedProps {
  verb: string;
  record: FixRecord;
  method: "POST" | "DELETE";
  path: string;
  children: ReactNode;
}

/** A step that cannot be undone. It asks first, and takes a reason for the audit trail. */
function Confirmed({ verb, record, method, path, children }: ConfirmedProps) {
  const { send, error, button } = useChange();
  const [isAsking, setAsking] = useState(false);
  const [reason, setReason] = useState("");
  const close = () => setAsking(false);
  const look = method === "DELETE" ? "danger" : undefined;
  return (
    <>
      <Button look={look} onClick={() => setAsking(true)} {...button}>
        {verb}
      </Button>
      {isAsking && (
        <Dialog title={`${verb} ${record.id}?`} onClose={close}>
          <form
            className="stack"
            onSubmit={(event) => {
              event.preventDefault();
              send({ method, path: pathFor(path, record, reason) }, { onSuccess: close });
            }}
          >
            <p>{children}</p>
            <label className="field">
              <input
                aria-label="Reason"
                placeholder="Reason (optional)"
                maxLength={500}
                value={reason}
                onChange={(event) => setReason(event.target.value)}
              />
            </label>
            <Problem error={error} />
            <div className="row">
              <span className="push" />
              <Button look="quiet" onClick={close}>
                Cancel
              </Button>
              <Button type="submit" look={look ?? "primary"} {...button}>
                {verb}
              </Button>
            </div>
          </form>
        </Dialog>
      )}
    </>
  );
}

function Problem({ error }: { error: Error | null }) {
  if (!error) return null;
  return (
    <span role="alert" className="bad">
      {error.message}
    </span>
  );
}
