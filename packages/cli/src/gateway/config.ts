import type { ErrorCode, Principal } from "@shalejs/core";
import type { LanguageModelOptions, LlmOptions } from "@shalejs/llm";
import type { InitMetricsOptions, InitTracingOptions } from "@shalejs/observability";
import type { RedisOptions } from "@shalejs/redis";
import type { JwtAuthOptions, RemoteOptions, ServeOptions } from "@shalejs/remote";
import type { BridgeChoices } from "../service/bridges.ts";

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

/** A model, and where to reach it. */
export interface ModelConfig extends Omit<LanguageModelOptions, "countInputTokens"> {
  model: string;
}

type InCode = "name" | "description" | "countInputTokens" | "aroundTool";
type AsData = "model" | "instructions" | "tools" | "output" | "aroundModel";

/** A model agent that runs in the gateway. */
export interface LlmConfig extends ModelConfig, Omit<LlmOptions, InCode | AsData> {
  instructions?: string;
  fallbackModels?: readonly ModelConfig[];
  tools?: Readonly<Record<string, ToolConfig>>;
  /** A JSON Schema. */
  output?: object;
  aroundModel?: readonly LayerConfig[];
}

/** A remote agent that a model may call. */
export interface ToolConfig extends Omit<UpstreamConfig, "llm"> {
  description?: string;
  /** A JSON Schema. */
  input?: object;
}

/** What answers for an agent: a server that the gateway calls, or a model. */
export interface UpstreamConfig extends Omit<RemoteOptions, "token" | "tls" | "description"> {
  remote?: OneOrMore<string>;
  llm?: LlmConfig;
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

export interface RedisConfig extends Pick<RedisOptions, "timeoutMs"> {
  url: string;
}

/** A gateway's file, once it has passed the schema. */
export interface GatewayConfig
  extends Omit<ServeOptions, "auth" | "scopes" | "tls" | "onError" | "bridges"> {
  $schema?: string;
  version?: number;
  agents: Readonly<Record<string, AgentConfig>>;
  auth?: AuthConfig;
  tls?: TlsConfig;
  bridges?: BridgeChoices;
  /** The URL of the store in which bridges keep their data. */
  store?: string;
  graceMs?: number;
  redis?: string | RedisConfig;
  metrics?: Omit<InitMetricsOptions, "registry">;
  tracing?: Partial<Omit<InitTracingOptions, "exporter" | "onError">>;
}
