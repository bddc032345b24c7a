import { createParser } from "eventsource-parser";
import { refresh } from "./queries.ts";
import { open } from "./request.ts";
import { shared } from "./shared.ts";
import type { LiveEvent } from "./types.ts";

export const connection = shared<"connecting" | "live" | "lost">("connecting");

/** The least time between two rounds of reading, however fast changes come. */
const REST_MS = 500;
const MAX_RETRY_MS = 5000;
/** The server sends a heartbeat well within this, so a silent connection is a dead one. */
const SILENCE_MS = 60_000;
const MAX_WAITING = 100;

let waiting: LiveEvent[] = [];
let reading = false;

/**
 * Keeps what is on the screen up to date, until `signal` aborts. It reads the stream with `fetch`,
 * because EventSource cannot send a token.
 */
export async function follow(signal: AbortSignal): Promise<void> {
  for (let failures = 0; !signal.aborted; failures++) {
    await listen(signal, (event) => {
      failures = 0;
      connection.set("live");
      void catchUp(event);
    }).catch(() => {});
    if (signal.aborted) return;
    // One broken connection is no news if the next one works.
    connection.set(failures > 0 ? "lost" : "connecting");
    await sleep(Math.min(MAX_RETRY_MS, 250 * 2 ** failures));
  }
}

async function listen(signal: AbortSignal, onEvent: (event: LiveEvent) => void): Promise<void> {
  const silence = new AbortController();
  const watch = () => setTimeout(() => silence.abort(), SILENCE_MS);
  let timer = watch();
  try {
    const { body } = await open("/api/live", { signal: AbortSignal.any([signal, silence.signal]) });
    const parser = createParser({ onEvent: ({ data }) => onEvent(JSON.parse(data)) });
    const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
    for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
      clearTimeout(timer);
      timer = watch();
      parser.feed(part.value);
    }
  } finally {
    clearTimeout(timer);
    silence.abort();
  }
}

async function catchUp(event: LiveEvent): Promise<void> {
  waiting = waiting.length < MAX_WAITING ? [...waiting, event] : [{ type: "reset" }];
  if (reading) return;
  reading = true;
  while (waiting.length > 0) {
    const events = waiting.splice(0);
    const began = performance.now();
    await refresh((path) => events.some((each) => changes(each, path)));
    // A slow server gets as much rest as it took time.
    await sleep(Math.max(REST_MS, performance.now() - began));
  }
  reading = false;
}

function changes(event: LiveEvent, path: string): boolean {
  if (event.type === "reset") return true;
  if (/^\/\w+\/(fixes|deployments|failures)/.test(path)) return event.type === "fixes";
  if (event.type !== "runs") return false;
  const [, runId] = /^\/api\/runs\/([^/]+)/.exec(path) ?? [];
  if (runId !== undefined) return event.ids.includes(decodeURIComponent(runId));
  return /^\/api\/(runs|conversations|agents|map)/.test(path);
}

function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
