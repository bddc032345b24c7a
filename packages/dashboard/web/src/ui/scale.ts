/** Round values from 0 up to `max`, with at most `most` steps between them. */
export function ticks(max: number, most: number, smallest = 0): number[] {
  const step = Math.max(smallest, roundUp(max / most));
  return Array.from({ length: Math.floor(max / step + 1e-9) + 1 }, (_, index) => index * step);
}

/** Like `ticks`, but the last is `max` or more, as the top of a chart has to be. */
export function ticksOver(max: number, most: number, smallest = 0): number[] {
  const step = Math.max(smallest, roundUp(max / most));
  return Array.from({ length: Math.max(1, Math.ceil(max / step)) + 1 }, (_, index) => index * step);
}

/** The next of 1, 2, 5, 10, 20, … */
function roundUp(value: number): number {
  if (!(value > 0)) return 1;
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((factor) => factor * power >= value) ?? 10);
}

/** A fraction as a CSS length. */
export function share(fraction: number): string {
  return `${(fraction * 100).toFixed(3)}%`;
}
