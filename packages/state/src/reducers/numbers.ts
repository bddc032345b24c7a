/** A mean, and how many vectors it stands for. */
export interface VectorMean {
  readonly mean: readonly number[];
  readonly count: number;
}

/** Makes a reducer of a function of two values. When one is absent, the result is the other. */
export function ofBoth<Value>(
  reduce: (current: Value, update: Value) => Value,
): (current?: Value, update?: Value) => Value | undefined {
  return (current, update) =>
    current == null || update == null ? (current ?? update) : reduce(current, update);
}

export type Ordered = number | bigint | string | Date;

export function ascending(a: Ordered, b: Ordered): number {
  return a < b ? -1 : Number(a > b);
}

export function least(current: Ordered, update: Ordered): Ordered {
  return ascending(update, current) < 0 ? update : current;
}

export function greatest(current: Ordered, update: Ordered): Ordered {
  return ascending(update, current) > 0 ? update : current;
}

export function add(current: number, update: number): number {
  return current + update;
}

type Averaged = readonly number[] | VectorMean;

export function average(current: Averaged, update: Averaged): Averaged {
  const [a, b] = [weighted(current), weighted(update)];
  if (a.count === 0 || b.count === 0) return b.count === 0 ? current : update;
  if (a.mean.length !== b.mean.length) {
    throw new RangeError(`Vectors of ${a.mean.length} and ${b.mean.length} numbers have no mean.`);
  }
  const count = a.count + b.count;
  const mean = a.mean.map((x, i) => x * (a.count / count) + (b.mean[i] ?? 0) * (b.count / count));
  return "mean" in current ? { ...current, mean, count } : mean;
}

function weighted(value: Averaged): VectorMean {
  const { mean, count } = "mean" in value ? value : { mean: value, count: 1 };
  return { mean, count: mean.length === 0 ? 0 : count };
}
