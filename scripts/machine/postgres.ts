import { randomUUID } from "node:crypto";
import { readdir, realpath, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { aptPackages } from "./apt.ts";
import { daemon, findProgram, freePort, serverFolder, serverUser } from "./daemon.ts";
import { run } from "./run.ts";

export interface Postgres {
  /** The URL of the database `postgres`, as a superuser with a password. */
  readonly url: string;
  /** Makes an empty database and gives its URL. `settings` ends the CREATE DATABASE statement. */
  createDatabase(settings?: string): Promise<string>;
  /** Stops the server as a crash would, runs `meanwhile`, and starts it again on the same port. */
  crash(meanwhile?: () => Promise<unknown>): Promise<void>;
  /** Stops the server and deletes its data. */
  stop(): Promise<void>;
}

const DEBIAN_FOLDER = "/usr/lib/postgresql";

/** Starts a Postgres of its own on loopback, and first installs Debian's if there is none. */
export async function postgres(): Promise<Postgres> {
  const programs = await programFolder();
  const folder = await serverFolder("postgres");
  const password = randomUUID();
  await writeFile(join(folder, "password"), password, { mode: 0o644 });
  const flags = ["--username=shale", "--pwfile=password", "--auth=scram-sha-256", "--no-sync"];
  await run(join(programs, "initdb"), [...flags, "--encoding=UTF8", "--no-locale", "data"], {
    cwd: folder,
    ...serverUser,
  });

  const port = await freePort();
  const start = () =>
    daemon(
      join(programs, "postgres"),
      ["-D", "data", "-h", "127.0.0.1", "-p", `${port}`, "-k", ""],
      {
        cwd: folder,
        ready: /ready to accept connections/,
        signal: "SIGQUIT",
      },
    );
  let halt = await start();
  const urlOf = (database: string) => `postgres://shale:${password}@127.0.0.1:${port}/${database}`;
  let databases = 0;

  return {
    url: urlOf("postgres"),
    async createDatabase(settings = "") {
      const name = `test_${++databases}`;
      const sql = `CREATE DATABASE ${name} TEMPLATE template0 ${settings}`;
      await run(join(programs, "psql"), ["--no-psqlrc", "--command", sql, urlOf("postgres")]);
      return urlOf(name);
    },
    async crash(meanwhile) {
      await halt();
      try {
        await meanwhile?.();
      } finally {
        halt = await start();
      }
    },
    async stop() {
      await halt();
      await rm(folder, { recursive: true, force: true });
    },
  };
}

async function programFolder(): Promise<string> {
  const find = async () => {
    const versions = await readdir(DEBIAN_FOLDER).catch(() => []);
    return findProgram(
      "initdb",
      versions.reverse().map((name) => join(DEBIAN_FOLDER, name, "bin")),
    );
  };
  const initdb = (await find()) ?? (await aptPackages(["postgresql"]).then(find));
  if (initdb === undefined) throw new Error("The full tests need Postgres. Put initdb on PATH.");
  return dirname(await realpath(initdb));
}
