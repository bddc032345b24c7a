import { isIPv6 } from "node:net";
import { DASHBOARD_SCOPES, type DashboardOptions, startDashboard } from "@shalejs/dashboard";
import type { Logger } from "@shalejs/observability";
import type { RedisFanOut } from "@shalejs/redis";
import { type Command, InvalidArgumentError, Option } from "commander";
import { defaultStore } from "../default-store.ts";
import { Exit } from "../exit.ts";
import { addFixesFlags, type FixesFlags, fixesFrom } from "../fixes/dashboard-flags.ts";
import { repeated, tokenFrom, wholeNumber } from "../flags.ts";
import { type AccessFlags, accessFrom, addAccessFlags } from "../service/access-flags.ts";
import { serviceLog } from "../service/log.ts";
import { logRedis } from "../service/redis-log.ts";
import { watchForStop } from "../service/stop-request.ts";

interface DashboardFlags extends AccessFlags, FixesFlags {
  port: number;
  host: string;
  store?: string;
  redis?: string;
  redisEnv?: string;
  retentionDays: number;
  maxRuns?: number;
  maxMessageBytes?: number;
  tokenEnv?: string[];
  readTokenEnv?: string[];
  agentTokenEnv?: string[];
}

export function define(command: Command): void {
  command
    .option("--port <port>", "the port; 0 picks a free one", wholeNumber(0, 65_535), 7400)
    .option("--host <address>", "the address to listen on", hostName, "127.0.0.1")
    .option("--store <url>", "where runs are kept (default: a file in your home folder)")
    .option("--redis <url>", "share live updates with other servers on the same store")
    .addOption(
      new Option("--redis-env <name>", "the same, for the URL in this variable").conflicts("redis"),
    )
    .option("--retention-days <days>", "how long runs are kept", wholeNumber(1, 36_500), 7)
    .option("--max-runs <count>", "how many runs are kept (default: 1,000,000)", wholeNumber(1))
    .option("--max-message-bytes <bytes>", "the largest request (default: 16 MiB)", wholeNumber(1))
    .optionsGroup("Access:")
    .option("--token-env <name>", "accept the bearer token in this variable; repeatable", repeated)
    .option("--read-token-env <name>", "the same, for a token that only reads", repeated)
    .option(
      "--agent-token-env <name>",
      "the same, for one that sends runs and gets fixes",
      repeated,
    );
  addFixesFlags(addAccessFlags(command)).action(runDashboard);
}

async function runDashboard(flags: DashboardFlags): Promise<void> {
  const options = { ...dashboardOptions(flags), fixes: await fixesFrom(flags) };
  const log = serviceLog();
  const fanOut = await fanOutOf(flags, log);
  const stop = watchForStop(log);
  try {
    const dashboard = await startDashboard({
      ...options,
      fanOut,
      onError: (err) => log.error({ err }, "The dashboard failed."),
    });
    const place = flags.store === undefined ? `Keeping runs in ${options.store}\n` : "";
    process.stdout.write(`${place}Listening on ${dashboard.url}\n`);
    await stop.asked;
    await Promise.race([dashboard.close(), stop.insisted]);
  } finally {
    await fanOut?.close();
  }
  if (stop.crashed()) throw new Exit(1);
}

async function fanOutOf(flags: DashboardFlags, log: Logger): Promise<RedisFanOut | undefined> {
  const url = flags.redisEnv === undefined ? flags.redis : tokenFrom(flags.redisEnv, "--redis-env");
  if (url === undefined) return undefined;
  const { redisFanOut } = await import("@shalejs/redis");
  return redisFanOut(url, { onStatusChange: (status) => logRedis(log, status) });
}

function dashboardOptions(flags: DashboardFlags): DashboardOptions {
  const { host, port, maxRuns, maxMessageBytes } = flags;
  const url = `${flags.tlsCert ? "https" : "http"}://${isIPv6(host) ? `[${host}]` : host}:${port}`;
  const tokenFlags = [
    ["--token-env", flags.tokenEnv, DASHBOARD_SCOPES.operator],
    ["--read-token-env", flags.readTokenEnv, DASHBOARD_SCOPES.viewer],
    ["--agent-token-env", flags.agentTokenEnv, DASHBOARD_SCOPES.agent],
  ] as const;
  return {
    ...accessFrom(flags, tokenFlags, [url]),
    host,
    port,
    store: flags.store ?? defaultStore("dashboard.db"),
    retentionMs: flags.retentionDays * 86_400_000,
    maxRuns,
    maxMessageBytes,
  };
}

function hostName(text: string): string {
  if (isIPv6(text) || /^[\w.-]+$/.test(text)) return text;
  throw new InvalidArgumentError("Give a name or an address with no port, such as 0.0.0.0.");
}
