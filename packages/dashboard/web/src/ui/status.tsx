import type { Status } from "../api/types.ts";
import { Badge, type Tone } from "./controls.tsx";
import { Icon } from "./icon.tsx";

export const STATUSES: Readonly<Record<Status, { text: string; tone: Tone }>> = {
  active: { text: "Running", tone: "accent" },
  failed: { text: "Failed", tone: "bad" },
  complete: { text: "Complete", tone: "good" },
  cancelled: { text: "Cancelled", tone: "neutral" },
};

export function StatusIcon({ status }: { status: Status }) {
  const { text, tone } = STATUSES[status];
  return (
    <span className={`status ${status}`} data-tone={tone} role="img" aria-label={text} title={text}>
      <Icon name={status} />
    </span>
  );
}

export function StatusBadge({ status }: { status: Status }) {
  const { text, tone } = STATUSES[status];
  return (
    <Badge tone={tone} icon={status}>
      {text}
    </Badge>
  );
}
