import { isDeepStrictEqual } from "node:util";
import { fallback } from "@shalejs/compose";
import { type Agent, type Middleware, wrap } from "@shalejs/core";
import type { RedisConnection } from "@shalejs/redis";
import { remote } from "@shalejs/remote";
import { checkKeyPair } from "../pem.ts";
import { observed } from "../service/telemetry.ts";
import { tlsAt } from "./certificates.ts";
import type {
  AgentConfig,
  FallbackConfig,
  LayerConfig,
  LlmConfig,
  UpstreamConfig,
} from "./config.ts";
import { createLayer, hasCode } from "./layers.ts";
import type { GatewayFile } from "./load.ts";
import { modelAgent } from "./model-agent.ts";
import type { Place } from "./place.ts";
import type { LayerName } from "./schema/layers.ts";
import { sharing } from "./sharing.ts";
import { Upstream } from "./upstream.ts";

/** One served agent. */
export interface Route {
  readonly agent: Agent;
  /** All that it was made from: its part of the file, and the certificates which that names. */
  readonly inputs: readonly unknown[];
}

export type Routes = ReadonlyMap<string, Route>;

/**
 * Makes the agents of a file. It opens no connection. Where nothing has changed, the running route
 * stays, and with it its cache, limits, breaker and connections.
 */
export function buildRoutes(
  file: GatewayFile,
  redis?: RedisConnection,
  running: Routes = new Map(),
): Routes {
  const routes = Object.entries(file.config.agents).map(([name, config]) => {
    const built = buildRoute(name, config, file, redis);
    const old = running.get(name);
    return [name, old && isDeepStrictEqual(old.inputs, built.inputs) ? old : built] as const;
  });
  return new Map(routes);
}

export function agentsOf(routes: Routes): Agent[] {
  return Array.from(routes.values(), ({ agent }) => agent);
}

function buildRoute(
  name: string,
  agentConfig: AgentConfig,
  file: GatewayFile,
  redis: RedisConnection | undefined,
): Route {
  const { scopes: _, description, ...primary } = agentConfig;
  const { maxMessageBytes, maxDepth } = file.config;
  const inputs: unknown[] = [primary, description];
  const share = sharing(name, primary, file.config, redis);
  let backupCount = 0;

  function upstreamAt(config: UpstreamConfig, place: Place, label: string, urlsAt: Place): Agent {
    const { llm, use = [], ...rest } = config;
    const agent = llm ? modelAt(llm, rest, place, label) : remoteAt(rest, place, label, urlsAt);
    return wrap(agent, ...layersAt(use, place.at("use")));
  }

  function modelAt(config: LlmConfig, beside: object, place: Place, label: string): Agent {
    const [misplaced] = Object.keys(beside);
    if (misplaced)
      throw place.at(misplaced).error("This field is for a remote agent, and this one has llm.");
    const toolAt = (tool: string, toolConfig: UpstreamConfig, at: Place) =>
      upstreamAt({ name: tool, ...toolConfig }, at, `${label}.${tool}`, at.at("remote"));
    return modelAgent({ name: label, description }, config, place.at("llm"), { layersAt, toolAt });
  }

  function remoteAt(config: UpstreamConfig, place: Place, label: string, urlsAt: Place): Agent {
    const { remote: addresses = [], ...rest } = config;
    const tls = tlsAt(config.tls, place.at("tls"), file.folder);
    if (tls) place.at("tls").use(() => checkKeyPair(tls));
    inputs.push(tls);
    const urls = urlsAt.each(addresses).map(([url, urlAt]) => {
      urlAt.use(() => remote(url, { tls }));
      return url;
    });
    const options = { name, maxMessageBytes, maxDepth, delegate: true, ...rest, tls };
    return place.use(() => new Upstream(urls, options).named(label, description));
  }

  function layersAt(entries: readonly LayerConfig[], place: Place): Middleware[] {
    return place.each(entries).map(([entry, entryAt]) => layerAt(entry, entryAt));
  }

  function layerAt(entry: LayerConfig, entryAt: Place): Middleware {
    const [kind, options] = kindAndOptions(entry);
    const place = typeof entry === "string" ? entryAt : entryAt.at(kind);
    if (kind === "fallback") return fallbackAt(options as Partial<FallbackConfig>, place);
    if ((kind === "metrics" || kind === "tracing") && !file.config[kind]) {
      throw place.error(`This layer reports to nothing. Add ${kind} at the top of the file.`);
    }
    return place.use(() => createLayer(kind as LayerName, share(kind, options)));
  }

  function fallbackAt({ to, fallbackIf }: Partial<FallbackConfig>, place: Place): Middleware {
    if (to === undefined) throw place.error("The field to is missing.");
    const targets = place.at("to").each(to);
    const backups = targets.map(([target, at]) => {
      const label = `${name}.fallback${++backupCount}`;
      if (typeof target === "string") return upstreamAt({ remote: target }, at, label, at);
      return upstreamAt(target, at, label, at.at("remote"));
    });
    const options = { name, description, fallbackIf: fallbackIf && hasCode(fallbackIf) };
    return (next) => fallback([next as Agent, ...backups], options) as typeof next;
  }

  const place = file.root.at("agents", name);
  const agent = upstreamAt(primary, place, name, place.at("remote"));
  return { agent: observed(agent, file.config), inputs };
}

function kindAndOptions(entry: LayerConfig): [kind: string, options: object] {
  if (typeof entry === "string") return [entry, {}];
  const [kind, options] = Object.entries(entry)[0] as [string, object | null];
  return [kind, options ?? {}];
}
