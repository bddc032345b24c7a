import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** The URL of a SQLite file in a folder that only this user can read. */
export function defaultStore(file: string): string {
  const folder = join(process.env.XDG_STATE_HOME || join(homedir(), ".local", "state"), "shale");
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (cause) {
    const reason = (cause as NodeJS.ErrnoException).code;
    throw new Error(`Cannot make ${folder} (${reason}). Give --store another place.`, { cause });
  }
  return `sqlite:${join(folder, file)}`;
}
