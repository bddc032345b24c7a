import type { Call } from "./call.ts";
import { after } from "./timer.ts";

/** Waits for at least `ms`. If the call is cancelled first, it rejects at once and leaves no timer. */
export async function sleep(ms: number, call: Call): Promise<void> {
  let stop: (() => void) | undefined;
  const wait = (resolve: () => void) => {
    stop = after(ms, resolve);
  };
  try {
    await call.race(() => new Promise<void>(wait));
  } finally {
    stop?.();
  }
}
