import type { Middleware } from "@shalejs/core";
import { startDashboard } from "@shalejs/dashboard";
import { createRecorder } from "@shalejs/recorder";

export interface OpenDashboard {
  readonly url: string;
  /** Adds what went in and came out to the span of each call. */
  readonly recording: Middleware;
  /** Says where the runs are, and serves them until Ctrl-C. */
  stayOpen(): Promise<void>;
}

/** Starts a dashboard that keeps its runs in memory. A real one is `shale dashboard`. */
export async function openDashboard(): Promise<OpenDashboard> {
  const dashboard = await startDashboard({ port: 0, store: "memory:" });
  const recorder = createRecorder({ url: dashboard.url });
  return {
    url: dashboard.url,
    recording: recorder.middleware({ captureContent: true }),
    async stayOpen() {
      await recorder.close();
      const stopped = new Promise((stop) => process.on("SIGINT", stop).on("SIGTERM", stop));
      console.log(`\nSee both runs at ${dashboard.url}\nPress Ctrl-C to stop.`);
      await stopped;
      await dashboard.close();
    },
  };
}
