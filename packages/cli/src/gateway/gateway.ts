import { isDeepStrictEqual } from "node:util";
import type { Agent } from "@shalejs/core";
import { initTracing, type Logger } from "@shalejs/observability";
import { connectRedis, type RedisConnection, type RedisStatus } from "@shalejs/redis";
import type { ServeOptions, Server } from "@shalejs/remote";
import { Host } from "@shalejs/wire";
import { problemsOf } from "../exit.ts";
import { type BridgePlan, loadBridges } from "../service/bridges.ts";
import { checkCertificate, checkListenUrl, DEFAULT_LISTEN } from "../service/exposure.ts";
import { logRedis } from "../service/redis-log.ts";
import type { Service } from "../service/service.ts";
import type { TelemetryOptions } from "../service/telemetry.ts";
import { type Access, buildAccess } from "./access.ts";
import { tlsAt } from "./certificates.ts";
import type { GatewayConfig } from "./config.ts";
import { type GatewayFile, loadFile } from "./load.ts";
import { agentsOf, buildRoutes, type Routes } from "./routes.ts";

const ADVICE = { auth: "Add auth to the file", tls: "Add tls, with cert and key" };
const RELOADABLE = new Set(["$schema", "version", "agents", "auth"]);

/** What a gateway's file sets up. Making one checks the whole file, and opens nothing. */
export class Gateway implements Service {
  readonly options: ServeOptions;
  readonly bridges: BridgePlan;
  readonly telemetry: TelemetryOptions;
  readonly graceMs: number;
  readonly #path: string;
  readonly #redis: RedisConnection | undefined;
  #log: Logger | undefined;
  #file: GatewayFile;
  #routes: Routes;
  #access: Access;

  constructor(path: string, allowUnauthenticated: boolean) {
    this.#path = path;
    this.#file = loadFile(path);
    this.#access = buildAccess(this.#file);
    this.#redis = redisOf(this.#file, (status) => this.#log && logRedis(this.#log, status));
    this.#routes = buildRoutes(this.#file, this.#redis);
    this.options = serveOptions(this.#file, this.#access, allowUnauthenticated);

    const { metrics, tracing, graceMs = 10_000, bridges = {}, store } = this.#file.config;
    this.bridges = { choices: bridges, store };
    this.telemetry = { metrics, tracing: tracing && { serviceName: "shale-gateway", ...tracing } };
    this.graceMs = graceMs;
  }

  get agents(): Agent[] {
    return agentsOf(this.#routes);
  }

  /** Only starting the SDK checks its options. With no span to send, it contacts no one. */
  async checkTracing(): Promise<void> {
    const { tracing } = this.telemetry;
    if (!tracing) return;
    const sdk = this.#file.root.at("tracing").use(() => initTracing(tracing));
    await sdk.close();
  }

  /** Loading a bridge checks its options and that its SDK is there, and a host checks its paths. */
  async checkBridges(): Promise<void> {
    const place = this.#file.root.at("bridges");
    const bridges = await loadBridges(this.bridges).catch((thrown) => {
      throw place.error(thrown.message);
    });
    place.use(() => new Host(this.agents, { bridges }));
  }

  /** A Redis that is down is logged and stops no start, since each layer knows what to do then. */
  async open(log: Logger): Promise<void> {
    this.#log = log;
    await this.#redis?.ping().catch(() => {});
  }

  /** Reads the file again. New calls meet all of it or, if anything is wrong, none of it. */
  reload(server: Server, log: Logger): void {
    const before = this.#routes;
    try {
      const file = loadFile(this.#path);
      checkReloadable(this.#file.config, file);
      const tls = tlsAt(file.config.tls, file.root.at("tls"), file.folder);
      const access = buildAccess(file, this.#access);
      const routes = buildRoutes(file, this.#redis, before);
      server.update(agentsOf(routes), access.options);
      [this.#file, this.#access, this.#routes] = [file, access, routes];
      if (!isDeepStrictEqual(tls, this.options.tls)) {
        log.warn("The gateway's certificate has changed. The old one is served until a restart.");
      }
    } catch (thrown) {
      log.error({ problems: problemsOf(thrown) }, "Not reloaded. The running config stays.");
      return;
    }

    const rebuilt = [...this.#routes].filter(([name, route]) => before.get(name) !== route);
    const retired = [...before].filter(([name, route]) => this.#routes.get(name) !== route);
    close(new Map(retired)).catch((err) => log.warn({ err }, "A connection did not close."));
    const removed = [...before.keys()].filter((name) => !this.#routes.has(name));
    log.info({ changed: rebuilt.map(([name]) => name), removed }, "Reloaded.");
  }

  close(): Promise<unknown> {
    return close(this.#routes).finally(() => this.#redis?.close());
  }
}

function redisOf(
  { config, root }: GatewayFile,
  onStatusChange: (status: RedisStatus) => void,
): RedisConnection | undefined {
  const { redis } = config;
  if (redis === undefined) return undefined;
  const { url, ...options } = typeof redis === "string" ? { url: redis } : redis;
  return root.at("redis").use(() => connectRedis(url, { ...options, onStatusChange }));
}

function close(routes: Routes): Promise<unknown> {
  return Promise.all(agentsOf(routes).map((agent) => agent.close?.()));
}

function serveOptions(
  { config, root, folder }: GatewayFile,
  access: Access,
  allowUnauthenticated: boolean,
): ServeOptions {
  const { $schema, version, agents, auth, graceMs, metrics, tracing, redis, ...rest } = config;
  const { bridges, store, ...passed } = rest;
  const tls = tlsAt(config.tls, root.at("tls"), folder);
  const options = { ...passed, ...access.options, tls };
  const urls = root.at("listen").each(config.listen ?? DEFAULT_LISTEN);
  for (const [url, place] of urls) {
    place.use(() => checkListenUrl(url, options, allowUnauthenticated, ADVICE));
  }
  const listen = urls.map(([url]) => url);
  if (tls) root.at("tls").use(() => checkCertificate(tls, listen));
  return { ...options, listen };
}

/** Applying the rest would leave a gateway that matches neither the old file nor the new. */
function checkReloadable(running: GatewayConfig, { config, root }: GatewayFile): void {
  const names = Object.keys({ ...running, ...config }) as (keyof GatewayConfig)[];
  const changed = names.find(
    (name) => !RELOADABLE.has(name) && !isDeepStrictEqual(running[name], config[name]),
  );
  if (changed) throw root.at(changed).error("A change to this field needs a restart.");
  if (running.auth && !config.auth) throw root.at("auth").error("Turning it off needs a restart.");
}
