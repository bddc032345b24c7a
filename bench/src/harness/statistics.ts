/** One figure, over all rounds. */
export interface Figure {
  median: number;
  /** Half the distance between the quartiles, as a share of the median. */
  spread: number;
  rounds: readonly number[];
}

export function figureOf(rounds: readonly number[]): Figure {
  const median = percentile(rounds, 50);
  return { median, spread: (percentile(rounds, 75) - percentile(rounds, 25)) / 2 / median, rounds };
}

/** The median of the ratios within each round, which a machine's changing speed cancels out of. */
export function ratioOf(figure: Figure, other: Figure): number {
  const ratios = figure.rounds.map((value, round) => value / (other.rounds[round] ?? Number.NaN));
  return percentile(ratios, 50);
}

/** The nearest-rank percentile, or NaN of no values. */
export function percentile(values: readonly number[], percent: number): number {
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.ceil((percent / 100) * sorted.length) - 1] ?? Number.NaN;
}
