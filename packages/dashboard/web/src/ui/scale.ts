/** Round values from 0 up to `max`, with at most `most` steps between them. */
export function ticks(max: number, most: number): number[] {
  const step = roundUp(max / most);
  return multiples(step, Math.floor(max / step));
}

/** Like `ticks`, but the last is `max` or more, as the top of a chart has to be. */
export function ticksOver(max: number, most: number): number[] {
  const step = roundUp(max / most);
  return multiples(step, Math.max(1, Math.ceil(max / step)));
}

function multiples(step: number, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, index) => index * step);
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
