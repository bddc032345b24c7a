/** Node fires a longer timer at once. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** As core's `after`, but it lets the process end. Returns a function that stops it. */
export function inBackground(ms: number, fire: () => void): () => void {
  let timer: NodeJS.Timeout;
  const wait = (left: number) => {
    const next = left > MAX_DELAY_MS ? () => wait(left - MAX_DELAY_MS) : fire;
    timer = setTimeout(next, Math.min(left, MAX_DELAY_MS)).unref();
  };
  wait(Math.max(0, ms));
  return () => clearTimeout(timer);
}
