import type { JwtAuthOptions } from "@shalejs/remote";
import type { Limits } from "@shalejs/wire";
import {
  type AgentConfig,
  type AuthConfig,
  type FallbackConfig,
  FORMAT_VERSION,
  type GatewayConfig,
  type RedisConfig,
  type TlsConfig,
  type TokenConfig,
  type ToolConfig,
  type UpstreamConfig,
} from "../config.ts";
import { BRIDGES_SCHEMA } from "./bridges.ts";
import { LAYERS, layerEntry } from "./layers.ts";
import { llmSchema } from "./llm.ts";
import {
  about,
  COUNT,
  ERROR_CODES,
  type Fields,
  FRACTION,
  HEADERS,
  INT32,
  JSON_SCHEMA,
  listOf,
  mapping,
  matching,
  oneOf,
  oneOrMore,
  or,
  POSITIVE,
  type Schema,
  SWITCH,
  TEXT,
  TEXTS,
  wholeNumber,
  ZERO_OR_MORE,
} from "./values.ts";

const URLS = oneOrMore({ ...TEXT, title: "a URL" });
const TOKEN = matching(/^[!-~]+$/, "one word of ASCII characters");
const CONTENT = about("text sends structured content as JSON text.", oneOf("json", "text"));
const PEM = about("A file, relative to this one, or PEM text.", TEXT);
const TLS = {
  ...mapping<TlsConfig>({ ca: PEM, cert: PEM, key: PEM }),
  dependencies: { cert: ["key"], key: ["cert"] },
};

const LIMITS: Fields<Limits> = {
  maxMessageBytes: INT32,
  maxDepth: INT32,
  maxCallsPerConnection: INT32,
  keepAliveMs: INT32,
};

const REMOTE: Fields<Omit<UpstreamConfig, "llm">> = {
  remote: about("The server, or a list of replicas to balance over.", URLS),
  name: about("The agent's name there. Default: its name in the gateway.", TEXT),
  use: about("Layers. The first is outermost.", listOf({ $ref: "#/definitions/layer" }, "layers")),
  token: about("The gateway's own token there. Give it the scope user:delegate.", TOKEN),
  delegate: about("False lets that server take all callers for one user, the gateway.", SWITCH),
  headers: HEADERS,
  tls: about("The authority to trust, and a client certificate.", TLS),
  content: CONTENT,
  multiplex: about("Over gRPC, carries all calls on one stream.", SWITCH),
  maxConnections: COUNT,
  connectTimeoutMs: INT32,
  ...LIMITS,
};

const tool = mapping<ToolConfig>(
  {
    ...REMOTE,
    description: about("What it does, for the model.", TEXT),
    input: about("What it takes. Default: text.", JSON_SCHEMA),
  },
  "remote",
);

const UPSTREAM: Fields<UpstreamConfig> = {
  ...REMOTE,
  llm: about("A model agent, in place of remote.", { $ref: "#/definitions/llm" }),
};
const REMOTE_OR_LLM = { if: { required: ["llm"] }, else: { required: ["remote"] } };

const backup = { ...mapping<UpstreamConfig>(UPSTREAM), ...REMOTE_OR_LLM };
const fallback = mapping<FallbackConfig>(
  {
    to: about("Whom to try, in order.", oneOrMore(or(backup, "string", "a URL"))),
    fallbackIf: about("Which failures to move on from. Default: all.", ERROR_CODES),
  },
  "to",
);

const agent = {
  ...mapping<AgentConfig>({
    ...UPSTREAM,
    description: TEXT,
    scopes: about("What a caller needs. Default: agent:execute.", TEXTS),
  }),
  ...REMOTE_OR_LLM,
};

const token = mapping<TokenConfig>(
  { token: TOKEN, userId: TEXT, scopes: about("Default: agent:execute.", TEXTS) },
  "token",
  "userId",
);

const jwt = mapping<JwtAuthOptions>({
  jwksUrl: TEXT,
  publicKey: PEM,
  secret: TEXT,
  issuer: oneOrMore(TEXT),
  audience: oneOrMore(TEXT),
  algorithms: TEXTS,
  userClaim: TEXT,
  scopesClaim: TEXT,
  clockToleranceMs: ZERO_OR_MORE,
});

const auth = {
  ...mapping<AuthConfig>({ tokens: { ...listOf(token, "one or more tokens"), minItems: 1 }, jwt }),
  title: "a mapping with tokens, jwt or both",
  minProperties: 1,
};

const metrics = mapping<NonNullable<GatewayConfig["metrics"]>>({
  port: wholeNumber(0, 65_535),
  host: TEXT,
});

const tracing = mapping<NonNullable<GatewayConfig["tracing"]>>(
  {
    otlpEndpoint: TEXT,
    serviceName: about("Default: shale-gateway.", TEXT),
    protocol: oneOf("http", "grpc"),
    headers: HEADERS,
    sampleRatio: FRACTION,
    maxPendingSpans: COUNT,
    timeoutMs: POSITIVE,
  },
  "otlpEndpoint",
);

const redis = or(
  mapping<RedisConfig>({ url: TEXT, timeoutMs: POSITIVE }, "url"),
  "string",
  "a URL",
);

const origin = matching(/^[a-z][\w+.-]*:\/\/[^\s/]+/, "an origin, such as https://app.example");

/** The shape of a gateway's file, once its variables are filled in. */
export const GATEWAY: Schema = {
  ...mapping<GatewayConfig>(
    {
      $schema: TEXT,
      version: { title: `${FORMAT_VERSION}`, description: "The format.", const: FORMAT_VERSION },
      listen: about("Where to listen. Default: http://127.0.0.1:8080.", URLS),
      agents: {
        title: "a mapping from one or more names to agents",
        type: "object",
        additionalProperties: agent,
        minProperties: 1,
      },
      auth: about("Who may call. Default: anyone who can connect.", auth),
      tls: about("For https, wss and grpcs. With ca, callers need a certificate.", TLS),
      metrics: about("Serves Prometheus metrics for every agent.", metrics),
      tracing: about("Sends a span for every call to a collector.", tracing),
      redis: about("Shares limits, caches and idempotency records with other gateways.", redis),
      bridges: about("Other protocols to answer on the HTTP server.", BRIDGES_SCHEMA),
      store: about("The URL of the store for the bridges' data. Default: memory.", TEXT),
      graceMs: about("How long calls may go on after SIGTERM.", ZERO_OR_MORE),
      allowedOrigins: about("Web pages that may call.", listOf(origin, "origins")),
      allowedHosts: about("More Host names for a loopback server to answer to.", TEXTS),
      allowSystemHistory: about("Keeps system messages in a caller's history.", SWITCH),
      exposeErrors: about("Sends callers the text of unexpected errors.", SWITCH),
      content: CONTENT,
      maxHops: COUNT,
      receiveTimeoutMs: INT32,
      ...LIMITS,
    },
    "agents",
  ),
  definitions: {
    llm: llmSchema(tool),
    layer: layerEntry({
      ...LAYERS,
      fallback: about("Tries other servers when the layers below this one fail.", fallback),
    }),
  },
};
