import type { ServeOptions } from "@shalejs/remote";
import type { Command } from "commander";
import { closeAll, loadExports } from "../agent-module.ts";
import { checkNeeds, contentOption, repeated, tokenFrom, wholeNumber } from "../flags.ts";
import { type AccessFlags, accessFrom, addAccessFlags } from "../service/access-flags.ts";
import { BRIDGES, type BridgeChoices, bridgesOn } from "../service/bridges.ts";
import { DEFAULT_LISTEN } from "../service/exposure.ts";
import { runService } from "../service/service.ts";
import { observed, type TelemetryOptions } from "../service/telemetry.ts";

interface ServeFlags extends AccessFlags, BridgeChoices {
  listen?: string[];
  listenEnv?: string[];
  graceMs: number;
  content?: "json" | "text";
  maxMessageBytes?: number;
  exposeErrors?: boolean;
  tokenEnv?: string[];
  delegateTokenEnv?: string[];
  store?: string;
  metricsPort?: number;
  metricsHost?: string;
  otlpEndpoint?: string;
  serviceName?: string;
}

export function define(command: Command): void {
  command
    .argument("<module>", "a TypeScript or JavaScript file that exports agents")
    .option("--listen <url>", `where to listen; repeatable (default: ${DEFAULT_LISTEN})`, repeated)
    .option("--listen-env <name>", "the same, for a URL with a password in this variable", repeated)
    .option("--grace-ms <ms>", "how long calls may go on after a signal", wholeNumber(0), 10_000)
    .addOption(contentOption())
    .option("--max-message-bytes <bytes>", "the largest message (default: 16 MiB)", wholeNumber(1))
    .option("--expose-errors", "send callers the text of unexpected errors")
    .optionsGroup("Access:")
    .option("--token-env <name>", "accept the bearer token in this variable; repeatable", repeated)
    .option("--delegate-token-env <name>", "the same, for a token that speaks for users", repeated);
  addAccessFlags(command)
    .optionsGroup("Telemetry:")
    .option("--metrics-port <port>", "serve Prometheus metrics", wholeNumber(0, 65_535))
    .option("--metrics-host <address>", "where to serve them (default: 127.0.0.1)")
    .option("--otlp-endpoint <url>", "send spans to this collector")
    .option("--service-name <name>", "this process's name in traces (default: shale)")
    .action(serveModule);
  command.optionsGroup("Bridges:");
  for (const [name, { summary }] of Object.entries(BRIDGES)) command.option(`--${name}`, summary);
  command.option("--store <url>", "where bridges keep their data (default: in memory)");
}

async function serveModule(path: string, flags: ServeFlags): Promise<void> {
  checkNeeds(flags, [
    ["metricsHost", "metricsPort"],
    ["serviceName", "otlpEndpoint"],
  ]);
  if (flags.store !== undefined && bridgesOn(flags).length === 0) {
    throw new Error("--store needs a bridge as well, such as --jsonrpc.");
  }
  const options = serveOptions(flags);
  const telemetry = telemetryOptions(flags);
  const { agents: exported, tools } = await loadExports(path, Boolean(flags.mcp));
  const agents = exported.map((agent) => observed(agent, telemetry));
  const bridges = { choices: flags, tools, store: flags.store };
  const close = () => closeAll([...agents, ...tools]);
  await runService({ agents, options, bridges, telemetry, graceMs: flags.graceMs, close });
}

function serveOptions(flags: ServeFlags): ServeOptions {
  const { listenEnv = [], content, maxMessageBytes, exposeErrors } = flags;
  const listen = [
    ...(flags.listen ?? (listenEnv.length > 0 ? [] : [DEFAULT_LISTEN])),
    ...listenEnv.map((variable) => tokenFrom(variable, "--listen-env")),
  ];
  const usual = [
    "agent:execute",
    ...bridgesOn(flags).flatMap((name) => BRIDGES[name].scopes ?? []),
  ];
  const tokenFlags = [
    ["--token-env", flags.tokenEnv, usual],
    ["--delegate-token-env", flags.delegateTokenEnv, [...usual, "user:delegate"]],
  ] as const;
  const access = accessFrom(flags, tokenFlags, listen);
  return { listen, ...access, content, maxMessageBytes, exposeErrors };
}

function telemetryOptions(flags: ServeFlags): TelemetryOptions {
  const { metricsPort: port, metricsHost: host, otlpEndpoint, serviceName = "shale" } = flags;
  return {
    metrics: port === undefined ? undefined : { port, host },
    tracing: otlpEndpoint === undefined ? undefined : { serviceName, otlpEndpoint },
  };
}
