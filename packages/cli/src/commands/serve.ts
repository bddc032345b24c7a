import { type Authenticator, bearerAuth, jwtAuth, type ServeOptions } from "@shalejs/remote";
import type { Command } from "commander";
import { loadAgents } from "../agent-module.ts";
import {
  contentOption,
  repeated,
  type TlsFlags,
  tlsFrom,
  tokenFrom,
  wholeNumber,
} from "../flags.ts";
import { eitherAuth } from "../service/either-auth.ts";
import { checkCertificate, checkListenUrl, DEFAULT_LISTEN } from "../service/exposure.ts";
import { runService } from "../service/service.ts";
import { observed, type TelemetryOptions } from "../service/telemetry.ts";

interface ServeFlags extends TlsFlags {
  listen?: string[];
  graceMs: number;
  content?: "json" | "text";
  maxMessageBytes?: number;
  exposeErrors?: boolean;
  tokenEnv?: string[];
  delegateTokenEnv?: string[];
  jwksUrl?: string;
  jwtIssuer?: string;
  jwtAudience?: string;
  allowUnauthenticated?: boolean;
  allowOrigin?: string[];
  allowHost?: string[];
  metricsPort?: number;
  metricsHost?: string;
  otlpEndpoint?: string;
  serviceName?: string;
}

const ADVICE = { auth: "Give --token-env or --jwks-url", tls: "Give --tls-cert and --tls-key" };

/** Flags that would be ignored without another, which is refused instead. */
const NEEDS = [
  ["jwksUrl", "jwtAudience"],
  ["jwtIssuer", "jwksUrl"],
  ["jwtAudience", "jwksUrl"],
  ["metricsHost", "metricsPort"],
  ["serviceName", "otlpEndpoint"],
] as const;

export function define(command: Command): void {
  command
    .argument("<module>", "a TypeScript or JavaScript file that exports agents")
    .option("--listen <url>", `where to listen; repeatable (default: ${DEFAULT_LISTEN})`, repeated)
    .option("--grace-ms <ms>", "how long calls may go on after a signal", wholeNumber(0), 10_000)
    .addOption(contentOption())
    .option("--max-message-bytes <bytes>", "the largest message (default: 16 MiB)", wholeNumber(1))
    .option("--expose-errors", "send callers the text of unexpected errors")
    .optionsGroup("Access:")
    .option("--token-env <name>", "accept the bearer token in this variable; repeatable", repeated)
    .option("--delegate-token-env <name>", "the same, for a token that speaks for users", repeated)
    .option("--jwks-url <url>", "accept JWTs that are signed by these keys")
    .option("--jwt-issuer <issuer>", "who must have issued a JWT")
    .option("--jwt-audience <audience>", "whom a JWT must be meant for")
    .option("--allow-unauthenticated", "serve a public address with no auth")
    .option("--allow-origin <origin>", "a web page that may call; repeatable", repeated)
    .option("--allow-host <name>", "another Host name to answer to; repeatable", repeated)
    .option("--tls-cert <file>", "the server's certificate chain")
    .option("--tls-key <file>", "the certificate's key")
    .option("--tls-ca <file>", "require client certificates that this authority signed")
    .optionsGroup("Telemetry:")
    .option("--metrics-port <port>", "serve Prometheus metrics", wholeNumber(0, 65_535))
    .option("--metrics-host <address>", "where to serve them (default: 127.0.0.1)")
    .option("--otlp-endpoint <url>", "send spans to this collector")
    .option("--service-name <name>", "this process's name in traces (default: shale)")
    .action(serveModule);
}

async function serveModule(path: string, flags: ServeFlags): Promise<void> {
  for (const [flag, needed] of NEEDS) {
    if (flags[flag] === undefined || flags[needed] !== undefined) continue;
    throw new Error(`${spelled(flag)} needs ${spelled(needed)} as well.`);
  }
  const options = serveOptions(flags);
  const telemetry = telemetryOptions(flags);
  const agents = (await loadAgents(path)).map((agent) => observed(agent, telemetry));
  const close = async () => {
    const results = await Promise.allSettled(agents.map(async (agent) => agent.close?.()));
    const errors = results.flatMap((result) => (result.status === "rejected" ? result.reason : []));
    if (errors.length > 0) throw new AggregateError(errors, "close() failed.");
  };
  await runService({ agents, options, telemetry, graceMs: flags.graceMs, close });
}

function serveOptions(flags: ServeFlags): ServeOptions {
  const { listen = [DEFAULT_LISTEN], allowUnauthenticated = false } = flags;
  const { jwksUrl, jwtIssuer: issuer, jwtAudience: audience } = flags;
  const jwt = jwksUrl === undefined ? undefined : jwtAuth({ jwksUrl, issuer, audience });
  const access = { auth: eitherAuth(tokenAuth(flags), jwt), tls: tlsFrom(flags) };
  for (const url of listen) checkListenUrl(url, access, allowUnauthenticated, ADVICE);
  if (access.tls) checkCertificate(access.tls, listen);

  const { allowOrigin: allowedOrigins, allowHost: allowedHosts } = flags;
  const { content, maxMessageBytes, exposeErrors } = flags;
  return {
    listen,
    ...access,
    allowedOrigins,
    allowedHosts,
    content,
    maxMessageBytes,
    exposeErrors,
  };
}

/** Each token is a user, who is named after its variable. */
function tokenAuth({
  tokenEnv = [],
  delegateTokenEnv = [],
}: ServeFlags): Authenticator | undefined {
  const entry = (flag: string, scopes: string[]) => (userId: string) =>
    [tokenFrom(userId, flag), { userId, scopes }] as const;
  const entries = [
    ...tokenEnv.map(entry("--token-env", ["agent:execute"])),
    ...delegateTokenEnv.map(entry("--delegate-token-env", ["agent:execute", "user:delegate"])),
  ];
  if (new Map(entries).size < entries.length) {
    throw new Error("Two variables hold the same token, so their users could not be told apart.");
  }
  return entries.length === 0 ? undefined : bearerAuth(Object.fromEntries(entries));
}

function telemetryOptions(flags: ServeFlags): TelemetryOptions {
  const { metricsPort: port, metricsHost: host, otlpEndpoint, serviceName = "shale" } = flags;
  return {
    metrics: port === undefined ? undefined : { port, host },
    tracing: otlpEndpoint === undefined ? undefined : { serviceName, otlpEndpoint },
  };
}

function spelled(flag: string): string {
  return `--${flag.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
