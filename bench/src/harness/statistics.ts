/** One figure, over all rounds. */
export interface Figure {
  median: number;
  /** Half the distance between the quartiles, as a share of the median. */
  spread: number;
}

export function figureOf(values: readonly number[]): Figure {
  const median = percentile(values, 50);
  return { median, spread: (percentile(values, 75) - percentile(values, 25)) / 2 / median };
}

/** The nearest-rank percentile, or NaN of no values. */
export function percentile(values: readonly number[], percent: number): number {
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.ceil((percent / 100) * sorted.length) - 1] ?? Number.NaN;
}
