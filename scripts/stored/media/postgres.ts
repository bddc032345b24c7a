import { postgres, run } from "../../machine/index.ts";
import type { Medium } from "./medium.ts";

const DUMP = ["--inserts", "--no-owner", "--no-privileges", "--encoding=UTF8"];
const RESTORE = ["--no-psqlrc", "--quiet", "--single-transaction", "--set=ON_ERROR_STOP=1"];
/** Comments and settings, which name the machine's Postgres or need one that is as new. */
const NOT_DATA = /^($|--|SET |SELECT pg_catalog\.set_config|\\(un)?restrict )/;

export async function postgresMedium(): Promise<Medium> {
  const server = await postgres();
  return {
    create: () => server.createDatabase(),
    dump: async (url) => statementsIn(await run("pg_dump", [...DUMP, url])),
    async restore(url, file) {
      await run("psql", [...RESTORE, "--file", file, url], { env: { PGCLIENTENCODING: "UTF8" } });
    },
    close: () => server.stop(),
  };
}

function statementsIn(dump: string): string {
  let kept = "";
  let isInString = false;
  for (const line of dump.split("\n")) {
    if (!isInString && NOT_DATA.test(line)) continue;
    kept += `${line}\n`;
    if (line.split("'").length % 2 === 0) isInString = !isInString;
  }
  return kept;
}
