/** The wait before a source is tried again. It is spread, so that a fleet does not come at once. */
export function backoffMs(failures: number): number {
  return Math.min(10_000, 250 * 2 ** failures) * (1 - Math.random() / 2);
}
