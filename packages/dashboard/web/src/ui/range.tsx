import { useParams } from "./address.ts";
import { Segments } from "./controls.tsx";

const MINUTE_MS = 60_000;

export const RANGES = [
  { id: "15m", words: "15 minutes", ms: 15 * MINUTE_MS },
  { id: "1h", words: "hour", ms: 60 * MINUTE_MS },
  { id: "24h", words: "24 hours", ms: 24 * 60 * MINUTE_MS },
  { id: "7d", words: "7 days", ms: 7 * 24 * 60 * MINUTE_MS },
] as const;

/** Figures are read again this often, since their period moves even when nothing happens. */
export const FIGURES_EVERY_MS = 30_000;

/** The period that the address names, or else the last hour. */
export function useRange(): (typeof RANGES)[number] {
  const [{ range }] = useParams();
  return RANGES.find(({ id }) => id === range) ?? RANGES[1];
}

export function RangePicker() {
  const [, setParams] = useParams();
  return (
    <Segments
      label="Period"
      value={useRange().id}
      options={RANGES.map(({ id }) => [id, id] as const)}
      onChange={(range) => setParams({ range })}
    />
  );
}
