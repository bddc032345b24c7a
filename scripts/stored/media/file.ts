import { copyFile, mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Medium } from "./medium.ts";

/** Text that is its own dump. A place is a path. */
export async function fileMedium(suffix: string): Promise<Medium> {
  const folder = await mkdtemp(join(tmpdir(), "shale-samples-"));
  let files = 0;
  return {
    create: async () => join(folder, `${++files}.${suffix}`),
    dump: (path) => readFile(path, "utf8"),
    restore: (path, file) => copyFile(file, path),
    close: () => rm(folder, { recursive: true, force: true }),
  };
}
