export interface Series {
  readonly name: string;
  readonly colour: string;
  /** One for each step. A step with nothing to measure has none. */
  readonly values: readonly (number | undefined)[];
}

export interface PlotProps {
  /** Bars stand in front of those of earlier series. */
  shape: "bars" | "lines";
  series: readonly Series[];
  /** The value at the top edge. Default: the highest. */
  top?: number;
}

export function highestOf(series: readonly Series[]): number {
  return Math.max(0, ...series.flatMap(({ values }) => values.map((value) => value ?? 0)));
}

/** The marks of a chart, without axes. It fills its box, and alone it is a sparkline. */
export function Plot({ shape, series, top = highestOf(series) }: PlotProps) {
  const steps = series[0]?.values.length ?? 0;
  const y = (value: number) => (100 - (100 * value) / (top || 1)).toFixed(2);
  const bar = (value: number | undefined, step: number) =>
    value ? `M${step + 0.14} 100V${y(value)}h.72V100Z` : "";
  // A line breaks at a gap. A lone point is a dot, so that it shows.
  const point = (value: number | undefined, step: number, all: Series["values"]) =>
    value === undefined
      ? ""
      : `${all[step - 1] === undefined ? "M" : "L"}${step + 0.5} ${y(value)}`;
  const dot = (value: number | undefined, step: number, all: Series["values"]) =>
    value === undefined || (all[step - 1] ?? all[step + 1]) !== undefined
      ? ""
      : `M${step + 0.5} ${y(value)}h0`;
  return (
    <svg
      className={`plot ${shape}`}
      viewBox={`0 0 ${steps} 100`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      {series.map(({ name, colour, values }) => (
        <g key={name} style={{ color: colour }}>
          <path d={values.map(shape === "bars" ? bar : point).join("")} />
          {shape === "lines" && <path className="dots" d={values.map(dot).join("")} />}
        </g>
      ))}
    </svg>
  );
}
