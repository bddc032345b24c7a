import type { ErrorCode, Principal } from "@shalejs/core";
import type { InitMetricsOptions, InitTracingOptions } from "@shalejs/observability";
import type { JwtAuthOptions, RemoteOptions, ServeOptions } from "@shalejs/remote";

/** The newest format of a gateway's file that this release reads. */
export const FORMAT_VERSION = 1;

export type OneOrMore<T> = T | readonly T[];

/** Each is PEM text, or the path of a file that holds it. */
export interface TlsConfig {
  ca?: string;
  cert?: string;
  key?: string;
}

/** A layer's name, or a mapping from its name to its options. */
export type LayerConfig = string | Readonly<Record<string, object | null>>;

/** A server that the gateway calls. */
export interface UpstreamConfig extends Omit<RemoteOptions, "token" | "tls" | "description"> {
  remote: OneOrMore<string>;
  token?: string;
  tls?: TlsConfig;
  use?: readonly LayerConfig[];
}

export interface FallbackConfig {
  to: OneOrMore<string | UpstreamConfig>;
  fallbackIf?: readonly ErrorCode[];
}

export interface AgentConfig extends UpstreamConfig {
  description?: string;
  scopes?: readonly string[];
}

export interface TokenConfig extends Partial<Principal> {
  token: string;
  userId: string;
}

export interface AuthConfig {
  tokens?: readonly TokenConfig[];
  jwt?: JwtAuthOptions;
}

/** A gateway's file, once it has passed the schema. */
export interface GatewayConfig extends Omit<ServeOptions, "auth" | "scopes" | "tls" | "onError"> {
  $schema?: string;
  version?: number;
  agents: Readonly<Record<string, AgentConfig>>;
  auth?: AuthConfig;
  tls?: TlsConfig;
  graceMs?: number;
  metrics?: Omit<InitMetricsOptions, "registry">;
  tracing?: Partial<Omit<InitTracingOptions, "exporter" | "onError">>;
}
