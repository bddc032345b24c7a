import { createParser } from "eventsource-parser";
import { inBackground } from "../background-timer.ts";
import { FIX_PROTOCOL } from "../protocol/exchange.ts";
import { backoffMs } from "./backoff.ts";
import type { DashboardClient } from "./dashboard-client.ts";
import { readFixSet, type Source } from "./source.ts";

const { activePath, eventsPath, heartbeatMs } = FIX_PROTOCOL;
const MAX_EVENT_LENGTH = 64 * 1024;

export function dashboardSource(client: DashboardClient): Source {
  let last: { etag: string; fixes: readonly unknown[] } | undefined;
  return {
    async read({ signal }) {
      const headers = last && { "if-none-match": last.etag };
      const response = await client.open(activePath, { signal, headers });
      const bytes = await client.bodyOf(activePath, response);
      if (last && response.statusCode === 304) return last.fixes;
      const fixes = readFixSet(bytes, `The answer of ${client.nameOf(activePath)}`);
      const { etag } = response.headers;
      last = etag === undefined ? undefined : { etag, fixes };
      return fixes;
    },
    watch: (changed) => keepListening(client, changed),
  };
}

/** Holds the stream of events open. Polling covers for it, so its failures are no one's problem. */
function keepListening(client: DashboardClient, changed: () => void): () => void {
  let stopped = false;
  let failures = 0;
  let stop: () => void;

  const connect = async () => {
    const connection = new AbortController();
    const began = Date.now();
    stop = () => connection.abort();
    await listen(client, connection, changed).catch(() => {});
    if (stopped) return;
    // A stream that ends as soon as it opens is a failure too.
    failures = Date.now() - began > heartbeatMs ? 0 : failures + 1;
    stop = inBackground(backoffMs(failures), connect);
  };
  void connect();
  return () => {
    stopped = true;
    stop();
  };
}

async function listen(
  client: DashboardClient,
  connection: AbortController,
  changed: () => void,
): Promise<void> {
  const hangUp = () => connection.abort();
  const parser = createParser({
    maxBufferSize: MAX_EVENT_LENGTH,
    onEvent: () => changed(),
    onError: ({ type }) => type === "max-buffer-size-exceeded" && hangUp(),
  });
  // A link that is dropped in silence shows only by its missing heartbeats.
  let stopWaiting = inBackground(3 * heartbeatMs, hangUp);
  try {
    const response = await client.open(eventsPath, {
      signal: connection.signal,
      headers: { accept: "text/event-stream" },
      agent: false,
      background: true,
    });
    // For whatever changed while there was no stream.
    changed();
    for await (const text of response.setEncoding("utf8")) {
      stopWaiting();
      stopWaiting = inBackground(3 * heartbeatMs, hangUp);
      parser.feed(text);
    }
  } finally {
    stopWaiting();
  }
}
