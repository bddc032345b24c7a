import { type Agent, AgentError, type Awaitable, type Store, toCall } from "@shalejs/core";
import type { Logger } from "@shalejs/observability";
import { type Bridge, type ServeOptions, type Server, serve } from "@shalejs/remote";
import { Exit } from "../exit.ts";
import { oneLine } from "../terminal.ts";
import { type BridgePlan, loadBridges } from "./bridges.ts";
import { serviceLog } from "./log.ts";
import { watchForStop } from "./stop-request.ts";
import { startTelemetry, type Telemetry, type TelemetryOptions } from "./telemetry.ts";

/** How long closing the agents may take, and then the same for sending the last spans. */
const CLOSE_MS = 10_000;

export interface Service {
  readonly agents: readonly Agent[];
  readonly options: ServeOptions;
  readonly bridges: BridgePlan;
  readonly telemetry: TelemetryOptions;
  /** How long calls in flight may go on once it is told to stop. */
  readonly graceMs: number;
  /** Runs before it listens. */
  open?(log: Logger): Promise<void>;
  /** Runs on SIGHUP. It must not throw. */
  reload?(server: Server, log: Logger): void;
  /** Closes the agents, after the last call. */
  close(): Promise<unknown>;
}

interface Running {
  readonly server: Server;
  readonly telemetry: Telemetry;
  readonly bridges: readonly Bridge[];
  readonly store: Store | undefined;
}

/** Serves until a signal. Then it drains, closes the agents, and sends the last spans. */
export async function runService(service: Service): Promise<void> {
  const log = serviceLog();
  const stop = watchForStop(log);
  const starting = start(service, log);
  if (service.reload) {
    // A signal that comes too early waits. If the start fails, that is reported below.
    const reload = ({ server }: Running) => service.reload?.(server, log);
    process.on("SIGHUP", () => starting.then(reload, () => {}));
  }
  const running = await starting;
  const { server, telemetry, store } = running;
  announce(service, running);

  await stop.asked;
  const { graceMs } = service;
  const drained = server.close({ graceMs });
  log.info({ graceMs }, "Draining.");
  await Promise.race([drained, stop.insisted.then(() => server.close({ graceMs: 0 }))]);

  const closed = await inTime(() => service.close().finally(() => store?.close())).then(
    () => true,
    (err) => log.error({ err }, "An agent did not close."),
  );
  await inTime(telemetry.close).catch((err) => log.warn({ err }, "The last spans were not sent."));
  if (!closed || stop.crashed()) throw new Exit(1);
}

async function start(service: Service, log: Logger): Promise<Running> {
  const telemetry = await startTelemetry(service.telemetry, log);
  await service.open?.(log);
  const url = service.bridges.store;
  const store =
    url === undefined ? undefined : await (await import("@shalejs/store")).openStore(url);
  const bridges = await loadBridges(service.bridges, store);
  const server = await serve(service.agents, {
    ...service.options,
    bridges,
    onError: (err, { agent }) => log.error({ err, agent }, "A call failed unexpectedly."),
  });
  return { server, telemetry, bridges, store };
}

function announce(service: Service, { server: { urls }, telemetry, bridges }: Running): void {
  const { metricsUrl } = telemetry;
  const served = [...service.agents, ...(service.bridges.tools ?? [])];
  const base = urls.find((url) => url.startsWith("h"))?.replace(/^h2c/, "http");
  const lines = [
    `Serving ${oneLine(served.map(({ name }) => name).join(", "))}`,
    ...urls.map((url) => `Listening on ${url}`),
    ...bridges.map(({ name, routes }) => `${name} at ${base}${routes[0]?.path}`),
    ...(metricsUrl === undefined ? [] : [`Metrics at ${metricsUrl}`]),
    ...(service.reload ? [`To reload: kill -HUP ${process.pid}`] : []),
  ];
  process.stdout.write(`${lines.join("\n")}\n`);
}

export function inTime(work: () => Awaitable<unknown>): Promise<unknown> {
  const timeoutError = () => new AgentError("timeout", `It took more than ${CLOSE_MS} ms.`);
  return toCall().fork({ timeoutMs: CLOSE_MS, timeoutError }, (call) => call.race(work));
}
