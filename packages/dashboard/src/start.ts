import { notify } from "@shalejs/core/toolkit";
import { hostSettings, serverTls } from "@shalejs/wire";
import { apiRoutes } from "./api/routes.ts";
import type { Context, Feature } from "./feature.ts";
import { fixesFeature } from "./fixes/feature.ts";
import { listen } from "./http/listen.ts";
import { ingestFeature } from "./ingest/feature.ts";
import { Live } from "./live/live.ts";
import { checkDashboardOptions, type DashboardOptions, listenUrl } from "./options.ts";
import { openStorage } from "./storage/open.ts";

export interface Dashboard extends AsyncDisposable {
  /** Where the page is, with the real port. Recorders and exporters take the same URL. */
  readonly url: string;
  /** Finishes the requests in flight, and closes the database. */
  close(): Promise<void>;
}

/**
 * Starts the server that takes in traces and records, and shows them.
 *
 * @example
 * await using dashboard = await startDashboard({ store: "sqlite:./runs.db" });
 */
export async function startDashboard(options: DashboardOptions = {}): Promise<Dashboard> {
  checkDashboardOptions(options);
  const { auth, tls, allowedOrigins, allowedHosts, maxMessageBytes, fanOut } = options;
  const { retentionMs = 7 * 86_400_000, maxRuns = 1_000_000 } = options;
  const { maxPendingBytes = 64 * 2 ** 20, maxStreams = 10_000 } = options;
  const { onError = (error) => console.error("The dashboard failed:", error) } = options;
  const report = (error: unknown) => notify(onError, error);
  const settings = hostSettings(
    { auth, tls, allowedOrigins, allowedHosts, maxMessageBytes, onError: report },
    "startDashboard",
  );
  const url = listenUrl(options);
  if (tls) serverTls(url, tls);

  const opened: { close?(): unknown }[] = [];
  const own = <Part extends (typeof opened)[number]>(part: Part) => {
    opened.unshift(part);
    return part;
  };
  const closeAll = async () => {
    for (const part of opened) await (async () => part.close?.())().catch(report);
  };

  try {
    const { store, database } = own(await openStorage(options.store ?? "memory:"));
    const live = own(new Live(report));
    if (fanOut) await live.join(fanOut);
    const context: Context = { store, database, live, retentionMs, report };
    const features: Feature[] = [
      { routes: apiRoutes(context) },
      own(ingestFeature(context, { retentionMs, maxRuns, maxPendingBytes })),
      own(fixesFeature(context, options.fixes)),
    ];
    const routes = features.flatMap((feature) => feature.routes);
    const listener = own(await listen(url, routes, settings, maxStreams));

    let closing: Promise<void> | undefined;
    const close = () => (closing ??= closeAll());
    return { url: listener.url, close, [Symbol.asyncDispose]: close };
  } catch (error) {
    await closeAll();
    throw error;
  }
}
