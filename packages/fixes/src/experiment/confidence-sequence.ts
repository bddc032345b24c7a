/**
 * A confidence sequence for the mean of values from 0 to 1: an interval that holds the truth at
 * every look at once, except with probability `alpha`.
 *
 * For a candidate mean, the likelihood ratio of a beta mixture against it is a supermartingale, so
 * by Ville's inequality it ever reaches `1 / alpha` with probability `alpha` at most. That also
 * holds for fractions, since the ratio is convex in each value.
 */
export interface Evidence {
  /** The sum of the values. */
  readonly sum: number;
  readonly count: number;
  /** Where the mixture has its mean, above 0 and up to a half. It affects only the width. */
  readonly expected: number;
  readonly alpha: number;
}

const HALVINGS = 40;

/** Whether the evidence rules this mean out. */
export function excludes({ sum, count, expected, alpha }: Evidence, mean: number): boolean {
  const rest = Math.max(0, count - sum);
  const weight = (1 - expected) / expected;
  const mixture =
    logGamma(1 + sum) + logGamma(weight + rest) - logGamma(1 + weight + count) + Math.log(weight);
  const candidate = (sum && sum * Math.log(mean)) + (rest && rest * Math.log1p(-mean));
  return mixture - candidate >= -Math.log(alpha);
}

/** Whether the evidence shows that the mean is above a value. */
export function showsAbove(evidence: Evidence, mean: number): boolean {
  return evidence.sum > mean * evidence.count && excludes(evidence, mean);
}

/** Whether the evidence shows that the mean is below a value. */
export function showsBelow(evidence: Evidence, mean: number): boolean {
  return evidence.sum < mean * evidence.count && excludes(evidence, mean);
}

/** The lowest and the highest mean that the evidence allows. */
export function boundsOf(evidence: Evidence): [low: number, high: number] {
  if (evidence.count === 0) return [0, 1];
  const edgeTowards = (end: number): number => {
    let [inside, outside] = [evidence.sum / evidence.count, end];
    for (let step = 0; step < HALVINGS; step++) {
      const middle = (inside + outside) / 2;
      if (excludes(evidence, middle)) outside = middle;
      else inside = middle;
    }
    return outside;
  };
  return [edgeTowards(0), edgeTowards(1)];
}

/** Stirling's series, which is good to ten digits from 8 up. */
function logGamma(value: number): number {
  let [x, product] = [value, 1];
  while (x < 8) product *= x++;
  const series = (1 / 12 - (1 / 360 - 1 / (1260 * x * x)) / (x * x)) / x;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series - Math.log(product);
}
