import { now } from "@shalejs/core/toolkit";
import type { Logger } from "@shalejs/observability";

/** `npm run` passes on a Ctrl-C that the terminal has sent too. Signals this close count as one. */
const ECHO_MS = 1000;

export interface StopRequest {
  /** Resolves when the process should stop. */
  readonly asked: Promise<void>;
  /** Resolves when it is asked again, and should wait for nothing more. */
  readonly insisted: Promise<void>;
  /** Whether an error that nothing caught is a reason. */
  crashed(): boolean;
}

/** Takes over SIGTERM, SIGINT and uncaught errors, so that each ends the process in good order. */
export function watchForStop(log: Logger): StopRequest {
  let crashed = false;
  let askedAt: number | undefined;
  const onSignal = (listener: () => void) => process.on("SIGTERM", listener).on("SIGINT", listener);

  const insisted = new Promise<void>((resolve) => {
    onSignal(() => {
      askedAt ??= now();
      if (now() - askedAt > ECHO_MS) resolve();
    });
  });
  const asked = new Promise<void>((resolve) => {
    onSignal(() => resolve());
    process.on("uncaughtException", (err) => {
      log.fatal({ err }, "Nothing caught an error, so the server stops.");
      crashed = true;
      resolve();
    });
  });
  return { asked, insisted, crashed: () => crashed };
}
