import { rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { aptPackages } from "./apt.ts";
import { daemon, findProgram, freePort, serverFolder } from "./daemon.ts";

export interface PgBouncer {
  /** Turns the URL of one of the server's databases into one that goes through the pooler. */
  through(url: string): string;
  stop(): Promise<void>;
}

/**
 * Puts PgBouncer in front of a Postgres, in its strictest transaction mode: clients take turns on
 * three connections, and whatever a transaction leaves on one is discarded.
 */
export async function pgBouncer(serverUrl: string): Promise<PgBouncer> {
  const find = () => findProgram("pgbouncer", ["/usr/sbin"]);
  const program = (await find()) ?? (await aptPackages(["pgbouncer"]).then(find)) ?? "pgbouncer";
  const server = new URL(serverUrl);
  const folder = await serverFolder("pgbouncer");
  const port = await freePort();
  const settings = `[databases]
* = host=${server.hostname} port=${server.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users
pool_mode = transaction
default_pool_size = 3
server_round_robin = 1
server_reset_query_always = 1
`;
  await writeFile(join(folder, "pgbouncer.ini"), settings);
  await writeFile(join(folder, "users"), `"${server.username}" "${server.password}"\n`);
  const halt = await daemon(program, ["pgbouncer.ini"], {
    cwd: folder,
    ready: /process up/,
    signal: "SIGKILL",
  });
  return {
    through: (url) => url.replace(`:${server.port}/`, `:${port}/`),
    async stop() {
      await halt();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
