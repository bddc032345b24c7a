import type { Estimate } from "@shalejs/fixes/experiment";
import { share } from "../ui/scale.ts";

interface IntervalProps {
  estimate: Estimate;
  /** Where the scale ends. It starts at 0. */
  max: number;
  /** Past this, the fix is harmful. */
  limit?: number;
  /** Where "no difference" is. */
  even?: number;
  format(value: number): string;
}

/** A figure in words, and as a dot on the bar of its confidence interval. */
export function Interval({
  estimate: { value, low, high },
  max,
  limit,
  even,
  format,
}: IntervalProps) {
  if (value === null) return <span className="muted">Too few sessions</span>;
  const at = (figure: number) => Math.min(1, figure / max);
  const end = at(high ?? max);
  return (
    <div className="interval">
      <span className="clip">
        <b>{format(value)}</b>
        <small>
          {high === null ? `${format(low)} or more` : `${format(low)} to ${format(high)}`}
        </small>
      </span>
      <div aria-hidden="true">
        <i
          data-part="range"
          data-open={high === null || high > max || undefined}
          style={{ left: share(at(low)), width: share(end - at(low)) }}
        />
        {even !== undefined && <i data-part="even" style={{ left: share(at(even)) }} />}
        {limit !== undefined && <i data-part="limit" style={{ left: share(at(limit)) }} />}
        <i data-part="value" style={{ left: share(at(value)) }} />
      </div>
    </div>
  );
}
